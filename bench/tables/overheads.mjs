import { randomBytes } from "node:crypto";
import { median } from "../lib/measure.mjs";
import { load, startServer, withoutWrk } from "../lib/serve.mjs";
import { chat } from "../lib/sets.mjs";

const ROUNDS = 5;

export const whyNot = withoutWrk;
export const title = `What audit lines and keys cost serve under wrk: the median of ${ROUNDS} turns each`;
export const columns = ["Server", "Requests a second", "Ratio"];

const events = chat().map((event) => ({ ...event, model: "gpt-4o-mini", scope: { team: "a" } }));

async function newKey(server, adminKey) {
  const made = await fetch(`${server.origin}/v1/admin/keys`, {
    method: "POST",
    headers: { Authorization: `Bearer ${adminKey}` },
    body: JSON.stringify({ may_set: ["team"] }),
  });
  if (!made.ok) throw new Error(`no key was made: ${await made.text()}`);
  return (await made.json()).key;
}

export async function* rows({ seconds }) {
  const adminKey = randomBytes(24).toString("hex");
  const running = [];
  try {
    for (const [name, env] of [
      ["neither", { TOLLGATE_AUDIT: "off" }],
      ["audit lines", { TOLLGATE_AUDIT: "on" }],
      ["a key", { TOLLGATE_AUDIT: "off", TOLLGATE_ADMIN_KEY: adminKey }],
    ]) {
      const each = { name, server: await startServer(env), rates: [] };
      running.push(each);
      each.key = env.TOLLGATE_ADMIN_KEY ? await newKey(each.server, adminKey) : "";
      await load(each.server, events, 5 * seconds, each.key);
    }
    for (let round = 0; round < ROUNDS; round++) {
      for (const { name, server, key, rates } of running) {
        const { answered, errors } = await load(server, events, seconds, key);
        if (errors > 0) throw new Error(`${errors} requests failed with ${name}`);
        rates.push(answered / seconds);
      }
    }
    for (const { name, rates } of running) {
      yield [name, median(rates).toFixed(0), (median(rates) / median(running[0].rates)).toFixed(2)];
    }
  } finally {
    await Promise.all(running.map(({ server }) => server.close()));
  }
}
