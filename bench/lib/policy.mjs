import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Eval } from "./eval.mjs";
import { scratchFolder } from "./scratch.mjs";

export function policyFile(controls) {
  const file = join(scratchFolder(), "policy.json");
  writeFileSync(file, JSON.stringify({ controls }));
  return file;
}

/** Hands `use` an `eval` process that runs under a policy of these controls. */
export async function evalUnder(controls, use) {
  const tollgate = new Eval({ args: ["--policy", policyFile(controls)] });
  try {
    return await use(tollgate);
  } finally {
    await tollgate.close();
  }
}

/** Warm microseconds an event through `eval`, under a policy of these controls. */
export const timeUnder = (controls, events, seconds) =>
  evalUnder(controls, async (tollgate) => {
    await tollgate.judge(events);
    await tollgate.timePerEvent(events, seconds);
    return (await tollgate.timePerEvent(events, seconds)) * 1000;
  });
