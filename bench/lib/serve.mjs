// One `serve` process of the built jar, on loopback, and wrk to load it with.
import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { JAR } from "./eval.mjs";
import { scratchFolder } from "./scratch.mjs";

const SCRIPT = fileURLToPath(new URL("./wrk.lua", import.meta.url));
export const CONNECTIONS = 16;

/** Longer than any answer may take, so that none is outstanding when wrk counts. */
const SECONDS_TO_DRAIN = 3;

export const withoutWrk = () =>
  spawnSync("wrk", ["--version"]).error ? "wrk is not on the PATH. Most package managers have it." : undefined;

export async function startServer(env) {
  const child = spawn("java", ["-Xmx256m", "-jar", JAR, "serve", "--port", "0"], {
    env: { PATH: process.env.PATH, ...env },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let log = "";
  child.stderr.on("data", (chunk) => (log += chunk));
  const ended = once(child, "close");
  const [announcement] = await Promise.race([once(child.stdout, "data"), ended]);
  const origin = /http:\S+/.exec(announcement)?.[0];
  if (!origin) throw new Error(`serve did not start: ${log}`);
  child.stdout.resume();
  return { origin, pid: child.pid, close: () => child.kill() && ended };
}

/** Posts the events in turn to /v1/enforce, where any status but 200 is an error. */
export async function load(server, events, seconds, key = "") {
  const bodies = join(scratchFolder(), "events.jsonl");
  writeFileSync(bodies, events.map((event) => JSON.stringify(event)).join("\n"));
  const { stdout } = await promisify(execFile)("wrk", [
    ...["--threads", "1", "--connections", `${CONNECTIONS}`, "--script", SCRIPT],
    ...["--duration", `${Math.ceil(seconds) + SECONDS_TO_DRAIN}s`, "--timeout", `${SECONDS_TO_DRAIN}s`],
    ...[`${server.origin}/v1/enforce`, "--", bodies, `${seconds}`, key],
  ]);
  return JSON.parse(stdout.trimEnd().split("\n").at(-1));
}
