import { setTimeout } from "node:timers/promises";
import { residentMegabytes } from "../lib/measure.mjs";
import { policyFile } from "../lib/policy.mjs";
import { CONNECTIONS, load, startServer, withoutWrk } from "../lib/serve.mjs";
import { chat } from "../lib/sets.mjs";
import { openTable } from "../lib/table.mjs";

export const whyNot = withoutWrk;
export const title = `serve under wrk, ${CONNECTIONS} connections: threats, secrets, a rate for each user, one budget for all`;
export const columns = [
  "Counters",
  "Seconds",
  "Requests a second",
  "p50 ms",
  "p99 ms",
  "Errors",
  "Resident MB, by thirds",
  "Answered",
  "Counted",
];

const CONTROLS = [
  { name: "threats", check: "threats" },
  { name: "secrets", check: "secrets" },
  { name: "user", check: "rate", limit: "1000000/minute", per: ["user"] },
  { name: "all", check: "budget", limit: "1000000000" },
];
const events = chat(500).map(({ content }, i) => ({ content, scope: { user: `user-${i}` } }));

async function counted(server) {
  const { limits } = await (await fetch(`${server.origin}/v1/usage`)).json();
  return limits.find(({ control }) => control === "all").used;
}

async function measure(env, seconds) {
  const server = await startServer({ ...env, TOLLGATE_POLICY: policyFile(CONTROLS) });
  try {
    await load(server, events, seconds / 2);
    const before = await counted(server);
    const [{ answered, errors, p50, p99 }, ...resident] = await Promise.all([
      load(server, events, seconds),
      ...[1, 2, 3].map((thirds) => setTimeout((seconds * 1000 * thirds) / 3).then(() => residentMegabytes(server.pid))),
    ]);
    const speed = [Math.round(answered / seconds), p50.toFixed(1), p99.toFixed(1)];
    return [seconds, ...speed, errors, resident.map(Math.round).join(", "), answered, (await counted(server)) - before];
  } finally {
    await server.close();
  }
}

export async function* rows({ seconds }) {
  yield ["in memory", ...(await measure({}, 12 * seconds))];
  const table = await openTable();
  try {
    yield ["on dynalite", ...(await measure(table.env, 12 * seconds))];
  } finally {
    table.close();
  }
}
