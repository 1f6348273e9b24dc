import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Eval } from "./eval.mjs";

/** Warm microseconds an event through `eval`, under a policy of these controls. */
export async function timeUnder(controls, events, seconds) {
  const folder = mkdtempSync(join(tmpdir(), "tollgate-bench-"));
  try {
    const policy = join(folder, "policy.json");
    writeFileSync(policy, JSON.stringify({ controls }));
    const tollgate = new Eval({ args: ["--policy", policy] });
    await tollgate.judge(events);
    await tollgate.timePerEvent(events, seconds);
    const milliseconds = await tollgate.timePerEvent(events, seconds);
    await tollgate.close();
    return milliseconds * 1000;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
