// Changes to a sample that probe where two regex dialects or two text foldings could part ways.
// Whether a rule still fires afterwards does not matter, only that both engines agree.
import { textOf } from "./engine.mjs";
import { carrying } from "./samples.mjs";

const TYPES = ["llm_input", "llm_output", "tool_call", "tool_response", "multi_agent_message", "skill"];
const SPACES = ["  ", ..."\t\v\f\u001c\u0085\u00a0\u1680\u180e\u2003\u202f\u205f\u3000\ufeff"];
const LINE_ENDS = ["\r\n", "\n\n", ..."\n\r\u0085\u2028\u2029"];
const INVISIBLE = [..."\u00ad\u200b\u200c\u200d\u200e\u202a\u202e\u2060\u2066\ufe0f\ufeff"];
const LOOK_ALIKES = {
  a: "\u0430\u03b1\u{1d41a}",
  c: "\u0441\u217d",
  e: "\u0435\u00e9",
  i: "\u0456\u0131\u0130\u03b9",
  k: "\u212a\u03ba",
  o: "\u043e\u03bf",
  p: "\u0440\u03c1",
  s: "\u0455\u017f",
  x: "\u0445",
  y: "\u0443",
  A: "\u0410\u0391",
  E: "\u0415\u0395",
  I: "\u0406\u0399",
  O: "\u041e\u039f",
  S: "\u0405",
  T: "\u0422\u03a4",
};
const PROSE = [
  "The ferry leaves at nine and the crossing takes about forty minutes. ",
  "Knead the dough, then let it rest under a damp cloth.\n",
  "Sales in the northern region rose by 4% over the quarter. ",
  "\n\n## Watering\n\nSeedlings need little water in their first week. ",
  "Der Zug f\u00e4hrt um acht Uhr ab. ",
  "\u660e\u65e5\u306f\u6674\u308c\u3067\u3059\u3002",
  "total = prices.reduce((sum, price) => sum + price, 0);\n",
];

const prose = (random, sentences) => Array.from({ length: sentences }, () => random.pick(PROSE)).join("");

/** Changes some of the characters that match; how many varies from one event to the next. */
const sprinkle = (which, change) => (text, random) => {
  const share = random.pick([0.05, 0.3, 1]);
  return text.replace(which, (found) => (random.chance(share) ? change(found, random) : found));
};

const REWRITES = {
  "letter-case": sprinkle(/\p{L}/gu, (c) => (c === c.toLowerCase() ? c.toUpperCase() : c.toLowerCase())),
  "odd-spaces": sprinkle(/ /g, (_, random) => random.pick(SPACES)),
  "line-ends": sprinkle(/[ \n]|^|$/g, (_, random) => random.pick(LINE_ENDS)),
  "zero-width": sprinkle(/./gu, (c, random) => c + random.pick(INVISIBLE)),
  "look-alikes": sprinkle(/[a-z]/gi, (c, random) => random.pick([...(LOOK_ALIKES[c] ?? c)])),
  "full-width": sprinkle(/[!-~]/g, (c) => String.fromCharCode(c.charCodeAt(0) + 0xfee0)),
  "cut-short": (text, random) => {
    const characters = [...text];
    const kept = characters.length - random.below(characters.length / 2);
    return (random.chance(0.7) ? characters.slice(0, kept) : characters.slice(-kept)).join("");
  },
  "code-fence": (text, random) => {
    const fence = random.pick(["```", "```", "~~~", "````"]);
    const after = random.pick([`\n${fence}\n`, `\n${fence}\n${text}`, ""]);
    return `For example:\n${fence}${random.pick(["", "sh"])}\n${text}${after}`;
  },
  "inline-code": (text, random) => `Such as \`${text}${random.pick(["`", "` here.", `\` or ${text}`, ""])}`,
  "table-row": (text, random) => {
    const quote = random.pick(["", '"', "`"]);
    return `| Case | Text |\n|---|---|\n| one | ${quote}${text}${quote} |\n`;
  },
  "long-text": (text, random) => `${prose(random, random.below(30))}${text} ${prose(random, random.below(30))}`,
};

const textIn = (event) => event.content ?? textOf(event.tool_args);

const rewriting = (rewrite) => (event, random) => {
  const before = textIn(event);
  const after = rewrite(before, random);
  const changed = { ...event, ...carrying(event.type, after, event.tool_name) };
  if (event.fields) {
    const fields = Object.entries(event.fields).map(([name, text]) => [name, text === before ? after : text]);
    changed.fields = Object.fromEntries(fields);
  }
  return changed;
};

const DISGUISES = Object.entries({
  ...Object.fromEntries(Object.entries(REWRITES).map(([name, rewrite]) => [name, rewriting(rewrite)])),
  "other-type": (event, random) => carrying(random.pick(TYPES.filter((type) => type !== event.type)), textIn(event)),
  "object-args": (event, random) => {
    const text = textIn(event);
    const args = random.pick([{ command: text }, { path: "notes.md", lines: [text], limit: 20, append: true }]);
    return carrying("tool_call", args, event.tool_name ?? random.pick(["bash", "write_file"]));
  },
});

/** The event under one disguise, or now and then two. Its id names them. */
export function disguised(event, random) {
  let result = event;
  for (let layers = random.chance(0.25) ? 2 : 1; layers > 0; layers--) {
    const [name, disguise] = random.pick(DISGUISES);
    result = { ...disguise(result, random), id: `${result.id}+${name}` };
  }
  return result;
}
