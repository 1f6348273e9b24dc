import { spawn } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { JAR } from "../lib/eval.mjs";

export const title = "What audit lines cost serve, over 16 connections";
export const columns = ["TOLLGATE_AUDIT", "Requests a second", "Ratio"];

const EVENT = JSON.stringify({ id: "a", content: "Summarise this page.", model: "gpt-4o-mini", scope: { team: "a" } });

async function flood(url, seconds) {
  const agent = new Agent({ keepAlive: true });
  const end = performance.now() + seconds * 1000;
  let answered = 0;
  const connection = async () => {
    for (; performance.now() < end; answered++) {
      const [response] = await once(request(url, { method: "POST", agent }).end(EVENT), "response");
      if (response.statusCode !== 200) throw new Error(`serve answered ${response.statusCode}`);
      await once(response.resume(), "end");
    }
  };
  await Promise.all(Array.from({ length: 16 }, connection)).finally(() => agent.destroy());
  return answered / seconds;
}

export async function* rows({ seconds }) {
  let baseline;
  for (const setting of ["off", "on"]) {
    const server = spawn("java", ["-jar", JAR, "serve", "--port", "0"], {
      env: { PATH: process.env.PATH, TOLLGATE_AUDIT: setting },
      stdio: ["ignore", "pipe", "inherit"],
    });
    try {
      const [announcement] = await once(server.stdout, "data", { signal: AbortSignal.timeout(60_000) });
      server.stdout.resume();
      const url = `${String(announcement).match(/http:\S+/)[0]}/v1/evaluate`;
      await flood(url, 3 * seconds);
      const rate = await flood(url, seconds);
      baseline ??= rate;
      yield [setting, rate.toFixed(0), (rate / baseline).toFixed(2)];
    } finally {
      server.kill();
    }
  }
}
