import { spawn } from "node:child_process";
import { once } from "node:events";
import { withFunction, withoutFunction } from "../lib/function.mjs";
import { median } from "../lib/measure.mjs";
import { chat } from "../lib/sets.mjs";
import { openTable } from "../lib/table.mjs";

const RUNS = 5;
const ENGINE = new URL("../../src/test/node/engine.mjs", import.meta.url);

export const whyNot = withoutFunction;
export const title = `Native function: from process start to the first decision, median of ${RUNS} runs`;
export const columns = ["Function", "Tollgate ms", "Reference ms", "Times as quick"];

async function referenceStart(event) {
  const script = `import { openReference } from ${JSON.stringify(ENGINE)};
    console.log((await openReference()).firedBy(${JSON.stringify(event)}));`;
  const start = performance.now();
  const child = spawn(process.execPath, ["--input-type=module", "-e", script], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  let answeredAt;
  child.stdout.on("data", () => (answeredAt = performance.now()));
  const [status] = await once(child, "close");
  if (status !== 0) throw new Error(`the reference engine ended with status ${status}`);
  return answeredAt - start;
}

export async function* rows({ zip }) {
  const [event] = chat();
  const start = (env) =>
    withFunction(zip, { env }, async (cold) => (await cold.judge(event)).answeredAt - cold.startedAt);
  const table = await openTable();
  const times = { reference: [], alone: [], counting: [] };
  for (let run = 0; run < RUNS; run++) {
    times.reference.push(await referenceStart(event));
    times.alone.push(await start({}));
    times.counting.push(await start(table.env));
  }
  table.close();
  const theirs = median(times.reference);
  for (const [name, ours] of [
    ["no table", median(times.alone)],
    ["a table and a rate limit", median(times.counting)],
  ]) {
    yield [name, ours.toFixed(0), theirs.toFixed(0), (theirs / ours).toFixed(1)];
  }
}
