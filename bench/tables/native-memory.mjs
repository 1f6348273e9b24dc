import { openReference } from "../../src/test/node/engine.mjs";
import { samplesOf } from "../../src/test/node/samples.mjs";
import { withFunction, withoutFunction } from "../lib/function.mjs";
import { peakMegabytes } from "../lib/measure.mjs";
import { eventSets } from "../lib/sets.mjs";
import { openTable } from "../lib/table.mjs";

export const whyNot = withoutFunction;
export const title = "Native function at memory size 128: the event sets and the rules' cases, one an invocation";
export const columns = ["Function", "Events", "Peak resident MB"];

export async function* rows({ zip, files }) {
  const cases = (await openReference()).rules.flatMap((rule) => Object.values(samplesOf(rule)).flat());
  const events = [...eventSets(files).flatMap(([, set]) => set), ...cases];
  const table = await openTable();
  for (const [name, env] of [
    ["no table", {}],
    ["a table and a rate limit", table.env],
  ]) {
    yield await withFunction(zip, { memorySize: 128, env }, async (running) => {
      for (const event of events) await running.judge(event);
      return [name, events.length, peakMegabytes(running.pid).toFixed(0)];
    });
  }
  table.close();
}
