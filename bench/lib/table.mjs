// A DynamoDB table on dynalite, on loopback, and a policy that counts in it.
import { execFile } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import { JAR } from "./eval.mjs";
import { policyFile } from "./policy.mjs";

const CONTROLS = [
  { name: "threats", check: "threats" },
  { name: "calls", check: "rate", limit: "1000000/minute" },
];

/** `env` is what a process needs to use the table and reach nothing else. */
export async function openTable() {
  const dynalite = createRequire(new URL("../../rules/", import.meta.url))("dynalite");
  const server = dynalite({ createTableMs: 0 });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const env = {
    TOLLGATE_POLICY: policyFile(CONTROLS),
    TOLLGATE_TABLE: "bench",
    AWS_ENDPOINT_URL_DYNAMODB: `http://127.0.0.1:${server.address().port}`,
    AWS_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_CONFIG_FILE: "no-such-file",
    AWS_SHARED_CREDENTIALS_FILE: "no-such-file",
    AWS_EC2_METADATA_DISABLED: "true",
  };
  await promisify(execFile)("java", ["-jar", JAR, "create-table"], { env: { PATH: process.env.PATH, ...env } });
  return { env, close: () => server.close() };
}
