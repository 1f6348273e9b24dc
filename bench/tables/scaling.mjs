import { Eval } from "../lib/eval.mjs";
import { ordinaryText, toolResult } from "../lib/sets.mjs";

export const title = "Scaling: the same ordinary text, cut into events of growing size";
export const columns = ["Text in an event", "ms an event", "ms a MB", "Against 10 kB"];

// JSON's escapes take this much text close to the 6 MB that a line may hold.
const LARGEST = 5_400_000;

export async function* rows({ seconds }) {
  const tollgate = new Eval();
  await tollgate.timePerEvent(ordinaryText(LARGEST, 100_000).map(toolResult), seconds);
  let baseline;
  for (const size of [10_000, 100_000, 1_000_000, LARGEST]) {
    const milliseconds = await tollgate.timePerEvent(ordinaryText(LARGEST, size).map(toolResult), seconds / 2);
    const perMegabyte = (milliseconds / size) * 1e6;
    baseline ??= perMegabyte;
    yield [`${size / 1000} kB`, milliseconds.toFixed(1), perMegabyte.toFixed(0), (perMegabyte / baseline).toFixed(2)];
  }
  await tollgate.close();
}
