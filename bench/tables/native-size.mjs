import { judged, withFunction, withoutFunction } from "../lib/function.mjs";
import { peakMegabytes } from "../lib/measure.mjs";
import { ordinaryText, toolResult } from "../lib/sets.mjs";

const SIZES = [128, 192, 256, 320, 384, 512, 768, 1024, 1536, 2048];
const MAX_BYTES = 6 * 1024 * 1024;
const TIMES = 2;

export const whyNot = withoutFunction;
export const title = `Native function: the smallest memory size that judges a 6 MB event ${TIMES} times running, with the peak under that size`;
export const columns = ["Text", "Memory size", "Peak resident MB", "ms an event"];

/** As much of the text as fits in an invocation, escapes included. */
function largestEvent(text) {
  for (let length = text.length; ;) {
    const event = toolResult(text.slice(0, length).toWellFormed());
    const bytes = Buffer.byteLength(JSON.stringify(event));
    if (bytes <= MAX_BYTES) return event;
    length = Math.floor((length * MAX_BYTES) / bytes) - 100;
  }
}

async function smallestSize(zip, event) {
  for (const memorySize of SIZES) {
    const row = await withFunction(zip, { memorySize }, async (running) => {
      let total = 0;
      for (let time = 0; time < TIMES; time++) {
        const { answer, milliseconds } = await running.invoke(event);
        if (!judged(answer)) return undefined;
        total += milliseconds;
      }
      const peak = peakMegabytes(running.pid);
      return peak < memorySize ? [memorySize, peak.toFixed(0), Math.round(total / TIMES)] : undefined;
    });
    if (row) return row;
  }
  return [`over ${SIZES.at(-1)}`, "", ""];
}

export async function* rows({ zip }) {
  const ascii = ordinaryText(MAX_BYTES, MAX_BYTES)[0].replace(/[^\0-\x7f]/g, " ");
  // Mostly ASCII is the dearest case: as many characters as can be sent, each held in two bytes.
  const mixed = ascii.replaceAll(" the ", " thé ").replaceAll(" and ", " и ").replaceAll(" for ", " 為（ﬁ） ");
  for (const [name, text] of [
    ["ASCII", ascii],
    ["with other scripts", mixed],
  ]) {
    yield [name, ...(await smallestSize(zip, largestEvent(text)))];
  }
}
