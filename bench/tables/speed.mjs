import { openReference } from "../../src/test/node/engine.mjs";
import { Eval } from "../lib/eval.mjs";
import { withFunction, withoutFunction } from "../lib/function.mjs";
import { eventSets } from "../lib/sets.mjs";

const BATCH = 100;

export const title = "Warm time an event on one thread: `eval`, the rule pack's own engine, and the native function";
export const columns = [
  "Events",
  "Count",
  "Mean bytes",
  "Tollgate µs",
  "Reference µs",
  "Times as fast",
  "Target",
  "Native µs",
  "Of the JVM's speed (target 0.5)",
];

function referenceTimePerEvent(reference, events, seconds) {
  const warmAt = performance.now() + seconds * 1000;
  for (let i = 0; performance.now() < warmAt; i++) reference.firedBy(events[i % events.length]);
  const start = performance.now();
  let judged = 0;
  for (; performance.now() - start < seconds * 1000; judged += events.length) {
    for (const event of events) reference.firedBy(event);
  }
  return (performance.now() - start) / judged;
}

async function jvmTimePerEvent(events, seconds) {
  const tollgate = new Eval();
  // The first pass waits for the process to start, so it is no part of the warm-up.
  await tollgate.judge(events);
  await tollgate.timePerEvent(events, seconds);
  const milliseconds = await tollgate.timePerEvent(events, seconds);
  await tollgate.close();
  return milliseconds;
}

/** The work that `eval` does: no audit lines, and in batches, so that the way there and back weighs little. */
function nativeTimePerEvent(zip, events, seconds) {
  const batches = Array.from({ length: Math.ceil(events.length / BATCH) }, (_, i) =>
    events.slice(i * BATCH, (i + 1) * BATCH),
  );
  return withFunction(zip, { env: { TOLLGATE_AUDIT: "off" } }, async (running) => {
    await running.meanPass(batches, seconds / 5);
    return (await running.meanPass(batches, seconds)) / events.length;
  });
}

const micros = (milliseconds) => Math.round(milliseconds * 1000);

export async function* rows({ files, seconds, zip }) {
  const reference = await openReference();
  for (const [name, events] of eventSets(files)) {
    const ours = await jvmTimePerEvent(events, seconds);
    const native = withoutFunction({ zip }) ? undefined : await nativeTimePerEvent(zip, events, seconds);
    const theirs = referenceTimePerEvent(reference, events, seconds);
    const bytes = events.reduce((sum, event) => sum + Buffer.byteLength(JSON.stringify(event)), 0);
    yield [
      name,
      events.length,
      Math.round(bytes / events.length),
      micros(ours),
      micros(theirs),
      Math.round(theirs / ours),
      /^(chat|shell)/.test(name) ? 150 : 100,
      ...(native === undefined ? ["no zip", ""] : [micros(native), (ours / native).toFixed(2)]),
    ];
  }
}
