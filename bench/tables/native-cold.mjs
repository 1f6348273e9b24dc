import { withFunction, withoutFunction } from "../lib/function.mjs";
import { median } from "../lib/measure.mjs";
import { eventSets } from "../lib/sets.mjs";

const FIRST = 100;
const RUNS = 5;

export const whyNot = withoutFunction;
export const title = `Native function: the first ${FIRST} events after a start, one an invocation; median of ${RUNS} starts`;
export const columns = ["Events", "Cold µs", "Warm µs", "Cold / warm"];

export async function* rows({ zip, files, seconds }) {
  // The Runtime API in this process needs warming too, or its own start would count as the function's.
  await withFunction(zip, {}, (running) => running.meanPass([{ content: "hello" }], 1));
  for (const [name, events] of eventSets(files)) {
    const first = Array.from({ length: FIRST }, (_, i) => events[i % events.length]);
    const times = { cold: [], warm: [] };
    for (let run = 0; run < RUNS; run++) {
      await withFunction(zip, {}, async (running) => {
        times.cold.push(await running.pass(first));
        times.warm.push(await running.meanPass(first, seconds / RUNS));
      });
    }
    const [cold, warm] = [median(times.cold), median(times.warm)];
    yield [name, ...[cold, warm].map((total) => Math.round((total * 1000) / FIRST)), (cold / warm).toFixed(1)];
  }
}
