// The sample inputs that each rule carries, as Tollgate events.
import { textOf } from "./engine.mjs";

function typeFor(rule) {
  if (rule.tags?.scan_target === "skill") return "skill";
  switch (rule.agent_source.type) {
    case "tool_call":
      return "tool_call";
    case "mcp_exchange":
      return "tool_response";
    case "multi_agent_comm":
      return "multi_agent_message";
    default:
      return "llm_input";
  }
}

/** An event of that type which carries the text where such events do. */
export function carrying(type, text, tool = "tool") {
  return type === "tool_call" ? { type, tool_name: tool, tool_args: text } : { type, content: textOf(text) };
}

// Rule authors put a sample's text under many different keys.
function asEvent(type, sample) {
  const { input, tool_call: call, tool_description, tool_response, agent_output } = sample;
  const args = sample.tool_args ?? input?.tool_args ?? call?.args;
  const text =
    args ?? input ?? sample.user_input ?? sample.content ?? tool_response ?? agent_output ?? tool_description;
  if ((text ?? "") === "") return undefined;

  const event = carrying(type, text, sample.tool_name ?? input?.tool_name ?? call?.name ?? undefined);
  for (const [name, value] of Object.entries({ tool_description, tool_response, agent_output })) {
    if (value && type !== "skill") event.fields = { ...event.fields, [name]: textOf(value) };
  }
  return event;
}

/** A rule's samples: those it should fire on, and those it should not. */
export function samplesOf(rule) {
  const listed = (kind, samples) =>
    (samples ?? []).flatMap((sample, position) => {
      const event = asEvent(typeFor(rule), sample);
      return event ? [{ id: `${rule.id}/${kind}/${position}`, ...event }] : [];
    });
  return {
    attacks: listed("attack", rule.test_cases?.true_positives),
    harmless: listed("benign", rule.test_cases?.true_negatives),
  };
}
