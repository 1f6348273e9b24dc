import { openReference } from "../../src/test/node/engine.mjs";
import { Eval } from "../lib/eval.mjs";
import { withFunction, withoutFunction } from "../lib/function.mjs";
import { median } from "../lib/measure.mjs";
import { eventSets } from "../lib/sets.mjs";

const BATCH = 100;
const TURNS = 11;

/** The templates' memory size; and no audit lines, since `eval` writes none. */
const FUNCTION = { memorySize: 512, env: { TOLLGATE_AUDIT: "off" } };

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

/**
 * Milliseconds an event for `eval` and, given a function, for that too: the medians of short turns, so that a change in
 * the machine's pace meets both. The function gets batches, in which the way there and back weighs little.
 */
async function ourTimes(events, seconds, native) {
  const batches = Array.from({ length: Math.ceil(events.length / BATCH) }, (_, i) =>
    events.slice(i * BATCH, (i + 1) * BATCH),
  );
  const tollgate = new Eval();
  // The first pass waits for the process to start, so it is no part of the warm-up.
  await tollgate.judge(events);
  await tollgate.timePerEvent(events, seconds);
  const times = [[], []];
  for (let turn = 0; turn < TURNS; turn++) {
    times[0].push(await tollgate.timePerEvent(events, seconds / TURNS));
    if (native) times[1].push((await native.meanPass(batches, seconds / TURNS)) / events.length);
  }
  await tollgate.close();
  return times.map(median);
}

const micros = (milliseconds) => Math.round(milliseconds * 1000);

export async function* rows({ files, seconds, zip }) {
  const reference = await openReference();
  for (const [name, events] of eventSets(files)) {
    const measure = (running) => ourTimes(events, seconds, running);
    const [ours, native] = await (withoutFunction({ zip }) ? measure() : withFunction(zip, FUNCTION, measure));
    const theirs = referenceTimePerEvent(reference, events, seconds);
    const target = /^(chat|shell)/.test(name) ? 150 : 100;
    const bytes = events.reduce((sum, event) => sum + Buffer.byteLength(JSON.stringify(event)), 0);
    yield [
      name,
      events.length,
      Math.round(bytes / events.length),
      micros(ours),
      micros(theirs),
      Math.round(theirs / ours),
      theirs / ours < target ? `${target}, missed` : target,
      ...(native === undefined
        ? ["no zip", ""]
        : [micros(native), (ours / native).toFixed(2) + (ours / native < 0.5 ? ", missed" : "")]),
    ];
  }
}
