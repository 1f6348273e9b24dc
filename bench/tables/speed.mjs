import { openReference } from "../../src/test/node/engine.mjs";
import { Eval } from "../lib/eval.mjs";
import { eventSets, sourcesAndManuals } from "../lib/sets.mjs";

export const title = "Warm time an event: `eval` on one thread, beside the rule pack's own engine";
export const columns = ["Events", "Count", "Mean bytes", "Tollgate µs", "Reference µs", "Times as fast"];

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

export async function* rows({ files, seconds }) {
  const sets = eventSets(files);
  sets.push(["source files and manuals", sourcesAndManuals()]);

  const reference = await openReference();
  for (const [name, events] of sets) {
    const tollgate = new Eval();
    // The first pass waits for the process to start, so it is no part of the warm-up.
    await tollgate.judge(events);
    await tollgate.timePerEvent(events, seconds);
    const ours = await tollgate.timePerEvent(events, seconds);
    await tollgate.close();
    const theirs = referenceTimePerEvent(reference, events, seconds);
    const bytes = events.reduce((sum, event) => sum + Buffer.byteLength(JSON.stringify(event)), 0);
    const rounded = [bytes / events.length, ours * 1000, theirs * 1000].map(Math.round);
    yield [name, events.length, ...rounded, (theirs / ours).toFixed(1)];
  }
}
