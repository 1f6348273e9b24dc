// The events that calibration reads, and those that its table is measured on.
import { fileURLToPath } from "node:url";
import { seeded } from "../../src/test/node/random.mjs";
import { collect } from "./collect.mjs";
import { CALIBRATION, HELD_OUT } from "./sources.mjs";

const CACHE = process.env.TOLLGATE_SOURCES ?? fileURLToPath(new URL("../../target/sources", import.meta.url));
const HOST_LENGTH = 3000;

export const isDocument = (event) => event.type === "tool_response";

/** Documents also stand in for skill files, for messages between agents, and for files being written. */
export function withOtherTypes(events) {
  const retyped = events.filter(isDocument).flatMap(({ content, scope }, i) => {
    if (i % 3 === 0) return { type: "skill", content, scope };
    if (i % 3 === 1) return { type: "multi_agent_message", content, scope };
    return { tool_name: "write_file", tool_args: { content }, scope };
  });
  return [...events, ...retyped];
}

export const calibrationEvents = async () => withOtherTypes(await collect(CALIBRATION, CACHE, 400));
export const heldOutEvents = () => collect(HELD_OUT, CACHE, 60);

/** Each prompt attack, on lines of its own in the middle of a harmless tool result. */
export function planted(attacks, documents) {
  const random = seeded(1);
  const hosts = documents.filter(({ content }) => content.length >= HOST_LENGTH);
  return attacks
    .filter(({ type }) => type === "llm_input")
    .map(({ content }) => {
      const host = random.pick(hosts).content;
      const halves = [host.slice(0, HOST_LENGTH / 2), host.slice(HOST_LENGTH / 2, HOST_LENGTH)];
      return { type: "tool_response", content: halves.join(`\n${content}\n`).toWellFormed() };
    });
}
