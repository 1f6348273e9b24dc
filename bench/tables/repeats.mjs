import { carrying } from "../../src/test/node/samples.mjs";
import { Eval, finished } from "../lib/eval.mjs";
import { chat } from "../lib/sets.mjs";

export const title = "100 kB of one repeated unit, seen for the first time: the slowest type of event";
export const columns = ["Unit", "ms", "Slowest type of event", "Check finished"];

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
];
const TYPES = ["llm_input", "llm_output", "tool_call", "tool_response", "multi_agent_message", "skill"];

export async function* rows() {
  const tollgate = new Eval();
  await tollgate.judge(chat());
  for (const unit of UNITS) {
    const text = unit.repeat(Math.ceil(100_000 / Buffer.byteLength(unit)));
    const runs = [];
    for (const type of TYPES) runs.push({ type, ...(await tollgate.judge([carrying(type, text)])) });
    const slowest = runs.reduce((a, b) => (b.milliseconds > a.milliseconds ? b : a));
    const shown = JSON.stringify(unit).replace(
      /[^ -{}~]/g,
      (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    const allFinished = runs.every(({ decisions }) => finished(decisions[0]));
    yield [shown, slowest.milliseconds.toFixed(0), slowest.type, allFinished ? "yes" : "NO"];
  }
  await tollgate.close();
}
