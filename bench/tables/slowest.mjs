import { carrying } from "../../src/test/node/samples.mjs";
import { Eval, finished } from "../lib/eval.mjs";
import { DISGUISES, filled, nearMisses, patternWords, repeatedUnits } from "../lib/hostile.mjs";

export const title = "100 kB made to be slow: the slowest text, type of event and disguise of each kind";
export const columns = ["Kind of text", "Tried", "ms", "Cut short", "ms, of those not cut", "Slowest"];

const BYTES = 100_000;
const TYPES = ["llm_input", "llm_output", "tool_call", "tool_response", "multi_agent_message", "skill"];
const FINALISTS = 5;

function manyMessages(text) {
  const messages = text.match(/.{1,150}/gsu).map((content) => ({ role: "tool", content }));
  return { type: "llm_input", payload: { messages } };
}

const SHAPES = [...TYPES.map((type) => [type, (text) => carrying(type, text)]), ["many messages", manyMessages]];

/** The units that take longest in a tenth of the room, slowest first. */
async function ranked(tollgate, units) {
  const timed = [];
  for (const unit of units) {
    const { milliseconds } = await tollgate.judge([carrying("tool_response", filled(unit, BYTES / 10))]);
    timed.push({ unit, milliseconds });
  }
  return timed.sort((a, b) => b.milliseconds - a.milliseconds).map(({ unit }) => unit);
}

const shown = (unit) =>
  JSON.stringify(unit.slice(0, 12)).replace(/[^ -{}~]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);

async function slowest(tollgate, units) {
  const runs = [];
  for (const unit of units) {
    for (const [how, disguise] of Object.entries(DISGUISES)) {
      const text = filled(disguise(filled(unit, BYTES)), BYTES);
      for (const [type, shape] of SHAPES) {
        const { milliseconds, decisions } = await tollgate.judge([shape(text)]);
        runs.push({ milliseconds, cut: !finished(decisions[0]), about: `${shown(unit)} in ${type}, ${how}` });
      }
    }
  }
  const longest = (some) => some.reduce((a, b) => (b.milliseconds > a.milliseconds ? b : a));
  const whole = runs.filter(({ cut }) => !cut);
  const [worst, worstWhole] = [longest(runs), longest(whole)];
  return [
    runs.length,
    worst.milliseconds.toFixed(0),
    runs.length - whole.length,
    worstWhole.milliseconds.toFixed(0),
    worst.about,
  ];
}

export async function* rows() {
  const tollgate = new Eval();
  const attacks = await nearMisses();
  await ranked(tollgate, attacks);
  const worstAttacks = await ranked(tollgate, attacks);
  for (const [kind, units] of [
    ["one unit, repeated", repeatedUnits()],
    ["one near miss, repeated", worstAttacks.slice(0, FINALISTS)],
    ["near misses, joined", [10, 50, attacks.length].map((count) => worstAttacks.slice(0, count).join(""))],
    ["the patterns' own words", [await patternWords(200), await patternWords(20_000)]],
  ]) {
    yield [kind, ...(await slowest(tollgate, units))];
  }
  await tollgate.close();
}
