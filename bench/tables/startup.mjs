import { Eval } from "../lib/eval.mjs";
import { chat, sourcesAndManuals } from "../lib/sets.mjs";

const RUNS = 5;

export const title = `From process start to the first decision, ${RUNS} runs`;
export const columns = ["Event", "Fastest ms", "Median ms", "Slowest ms"];

export async function* rows() {
  for (const [name, [event]] of [
    ["a prompt", chat()],
    ["a source file", sourcesAndManuals()],
  ]) {
    const times = [];
    while (times.length < RUNS) {
      const start = performance.now();
      const tollgate = new Eval();
      await tollgate.judge([event]);
      times.push(Math.round(performance.now() - start));
      await tollgate.close();
    }
    times.sort((a, b) => a - b);
    yield [name, times[0], times[RUNS >> 1], times.at(-1)];
  }
}
