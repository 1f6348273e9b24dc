import { Eval } from "../lib/eval.mjs";
import { withFunction, withoutFunction } from "../lib/function.mjs";
import { eventSets } from "../lib/sets.mjs";

const BATCH = 100;

export const whyNot = withoutFunction;
export const title = `Native function: µs an event. Warm in batches of ${BATCH} beside \`eval\`; then the first ${BATCH}, one an invocation`;
export const columns = [
  "Events",
  "Native µs",
  "JVM µs",
  "Native / JVM",
  "Singly, cold µs",
  "Singly, warm µs",
  "Cold / warm",
];

/** Milliseconds for one pass through the inputs. */
async function pass(running, inputs) {
  let total = 0;
  for (const input of inputs) total += (await running.judge(input)).milliseconds;
  return total;
}

async function meanPass(running, inputs, seconds) {
  let total = 0;
  let passes = 0;
  for (; total < seconds * 1000; passes++) total += await pass(running, inputs);
  return total / passes;
}

export async function* rows({ zip, files, seconds }) {
  const sets = eventSets(files);
  // The Runtime API in this process needs warming too, or its own start would count as the function's.
  await withFunction(zip, {}, (running) => meanPass(running, [{ content: "hello" }], 1));
  for (const [name, events] of sets) {
    const first = events.slice(0, BATCH);
    const batches = Array.from({ length: Math.ceil(events.length / BATCH) }, (_, i) =>
      events.slice(i * BATCH, (i + 1) * BATCH),
    );
    const { cold, native, warm } = await withFunction(zip, {}, async (running) => {
      const cold = (await pass(running, first)) / first.length;
      await pass(running, batches);
      const native = (await meanPass(running, batches, seconds)) / events.length;
      return { cold, native, warm: (await meanPass(running, first, seconds / 5)) / first.length };
    });
    const tollgate = new Eval();
    await tollgate.judge(events);
    await tollgate.timePerEvent(events, seconds);
    const jvm = await tollgate.timePerEvent(events, seconds);
    await tollgate.close();
    const micros = (milliseconds) => Math.round(milliseconds * 1000);
    yield [
      name,
      micros(native),
      micros(jvm),
      (native / jvm).toFixed(1),
      micros(cold),
      micros(warm),
      (cold / warm).toFixed(1),
    ];
  }
}
