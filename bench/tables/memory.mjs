import { existsSync } from "node:fs";
import { Eval } from "../lib/eval.mjs";
import { peakMegabytes } from "../lib/measure.mjs";
import { chat, shell } from "../lib/sets.mjs";

export const title = "Peak resident memory of one `eval` process as a long file streams through (needs Linux)";
export const columns = ["Heap", "MB at 10,000 events", "MB at 200,000 events", "Growth"];

export async function* rows() {
  if (!existsSync("/proc/self/status")) return;
  const events = [...chat(5000), ...shell(5000)];
  // Left alone, the JVM grows its heap to collect less often. The cap shows what is really needed.
  for (const [name, javaOptions] of [
    ["the JVM's default", []],
    ["-Xmx128m", ["-Xmx128m"]],
  ]) {
    const tollgate = new Eval({ javaOptions });
    await tollgate.judge(events);
    const early = peakMegabytes(tollgate.pid);
    for (let pass = 1; pass < 20; pass++) await tollgate.judge(events);
    const late = peakMegabytes(tollgate.pid);
    await tollgate.close();
    yield [name, early.toFixed(0), late.toFixed(0), (late / early).toFixed(2)];
  }
}
