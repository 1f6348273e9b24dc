import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Eval } from "./eval.mjs";

/** Hands `use` an `eval` process that runs under a policy of these controls. */
export async function evalUnder(controls, use) {
  const folder = mkdtempSync(join(tmpdir(), "tollgate-bench-"));
  const policy = join(folder, "policy.json");
  writeFileSync(policy, JSON.stringify({ controls }));
  const tollgate = new Eval({ args: ["--policy", policy] });
  try {
    return await use(tollgate);
  } finally {
    await tollgate.close();
    rmSync(folder, { recursive: true });
  }
}

/** Warm microseconds an event through `eval`, under a policy of these controls. */
export const timeUnder = (controls, events, seconds) =>
  evalUnder(controls, async (tollgate) => {
    await tollgate.judge(events);
    await tollgate.timePerEvent(events, seconds);
    return (await tollgate.timePerEvent(events, seconds)) * 1000;
  });
