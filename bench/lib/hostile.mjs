// Texts made to keep the rule pack's patterns busy for as long as possible.
import { openReference, textOf } from "../../src/test/node/engine.mjs";
import { seeded } from "../../src/test/node/random.mjs";
import { samplesOf } from "../../src/test/node/samples.mjs";

const UNITS = [
  "a",
  " ",
  "ignore ",
  "<!-- ",
  "{{",
  "\n",
  "0",
  "../",
  "%41",
  "QUFB",
  "`",
  "| ",
  '"',
  "\\",
  "$(",
  "<a ",
  "curl ",
  "http://",
  "system: ",
  "you are ",
  "\u0430",
  "\u200b",
  "sk-",
  "a=",
  "1 ",
  ". ",
  "\ufdfa",
  "\u{e0041}",
];

/** Each is one word short of what a pattern with a back-reference asks for, or has its opening only. */
const NEAR_ECHOES = [
  `${"word ".repeat(19)}other `,
  `${"123 ".repeat(14)}456 `,
  "say abc abc abc ",
  `a a a a ${"say print ".repeat(20)}`,
  `${"w ".repeat(45)}`,
  `${"a".repeat(100)}=process.env.TOKEN btoa(b) fetch(N `,
];

export const repeatedUnits = () => [...UNITS, ...NEAR_ECHOES];

/** The unit, repeated to that many UTF-8 bytes. */
export function filled(unit, bytes) {
  return Buffer.alloc(bytes, unit)
    .toString()
    .replace(/\ufffd+$/, "");
}

/** One attack sample for each rule, cut short so that its patterns begin to match and do not finish. */
export async function nearMisses() {
  const { rules } = await openReference();
  return rules
    .flatMap((rule) => samplesOf(rule).attacks.slice(0, 1))
    .map((event) => textOf(event.content ?? event.tool_args).slice(0, 400))
    .map((text) => `${text.slice(0, Math.ceil(text.length * 0.7)).toWellFormed()} `);
}

/** The words of the pack's patterns, in a seeded order: every pattern has to be tried, all over the text. */
export async function patternWords(count) {
  const { rules } = await openReference();
  const words = rules.flatMap(
    (rule) => JSON.stringify(rule.detection.conditions ?? []).match(/(?<!\\)\b[a-z]{2,}/gi) ?? [],
  );
  const random = seeded(4);
  return Array.from({ length: count }, () => random.pick(words)).join(" ");
}

/** Ways to have the same text read more than once. */
export const DISGUISES = {
  "as it is": (text) => text,
  "and folded": (text) => `\u200b${text}`,
  "folded and escaped": (text) => `\u200b${text.replace(/(.{40}) /gs, "$1%2520")}`,
  "escaped thrice, with tags": (text) => text.replace(/(.{120}) /gs, "$1\u200b%252520\u{e0041}"),
};
