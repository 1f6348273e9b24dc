// The rule pack's own engine, taken from the installed package and asked about Tollgate events.
import { fileURLToPath } from "node:url";

const PACK = new URL("../../../rules/node_modules/agent-threat-rules/", import.meta.url);

/** A string as it is; anything else as compact JSON. */
export function textOf(value) {
  return typeof value === "string" ? value : JSON.stringify(value);
}

function inEngineTerms({ type = "llm_input", content, fields, tool_name: tool, tool_args: args }) {
  const argsText = args === undefined ? undefined : textOf(args);
  const text = content ?? argsText ?? "";
  if (type === "skill") {
    return { type: "mcp_exchange", scanContext: "skill", content: text, fields: {} };
  }
  return {
    type,
    content: text,
    fields: {
      ...fields,
      ...(tool ? { tool_name: tool } : {}),
      ...(argsText === undefined ? {} : { tool_args: argsText }),
    },
  };
}

/** Loads every rule, whatever its maturity (the pack calls that the "hunt" lane). */
export async function openReference() {
  const pack = await import(new URL("dist/index.js", PACK));
  const engine = new pack.ATREngine({ lane: "hunt", rulesDir: fileURLToPath(new URL("rules", PACK)) });
  await engine.loadRules();
  return {
    rules: Array.from(engine.getRules()).sort((a, b) => (a.id < b.id ? -1 : 1)),
    /** The sorted ids of the rules that fire on an event. */
    firedBy(event) {
      const ids = engine.evaluate(inEngineTerms(event)).map(({ rule }) => rule.id);
      return Array.from(new Set(ids)).sort();
    },
  };
}
