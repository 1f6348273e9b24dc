/** The built jar and dynalite, on loopback. */
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import type { Server } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

const JAVA = process.env.JAVA ?? "java";
const JAR = ["-XX:TieredStopAtLevel=1", "-jar", "../target/tollgate.jar"];

export const run = promisify(execFile);

/** What an AWS SDK needs to use this endpoint and reach nothing else. */
export function awsEnvironment(endpoint: string) {
  return {
    PATH: process.env.PATH,
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_DYNAMODB: endpoint,
    AWS_REGION: "us-east-1",
    AWS_DEFAULT_REGION: "us-east-1",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_CONFIG_FILE: "no-such-file",
    AWS_SHARED_CREDENTIALS_FILE: "no-such-file",
    AWS_EC2_METADATA_DISABLED: "true",
    AWS_MAX_ATTEMPTS: "1",
  };
}

export async function listen(server: Server): Promise<string> {
  await once(server.listen(0, "127.0.0.1"), "listening");
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Runs create-table. dynalite keeps no time to live, so that is read from the request for it. */
export async function createTable() {
  const server: Server = createRequire(import.meta.url)("../../rules/node_modules/dynalite")({ createTableMs: 0 });
  let asked = "";
  server.on("request", (request) => {
    if (String(request.headers["x-amz-target"]).endsWith(".UpdateTimeToLive"))
      request.on("data", (chunk) => (asked += chunk));
  });
  const endpoint = await listen(server);
  try {
    await run(JAVA, [...JAR, "create-table", "--table", "tollgate"], { env: awsEnvironment(endpoint) });
    const described = await fetch(endpoint, {
      method: "POST",
      headers: {
        "content-type": "application/x-amz-json-1.0",
        "x-amz-target": "DynamoDB_20120810.DescribeTable",
        "x-amz-date": "20270101T000000Z",
        authorization: "AWS4-HMAC-SHA256 Credential=dummy, SignedHeaders=host, Signature=dummy",
      },
      body: JSON.stringify({ TableName: "tollgate" }),
    });
    return { table: ((await described.json()) as any).Table, timeToLive: JSON.parse(asked).TimeToLiveSpecification };
  } finally {
    server.closeAllConnections();
    server.close();
  }
}

/** One `tollgate eval`, which answers an event as a direct invoke does. Ask one thing at a time. */
export function evaluator(policy: string) {
  const child = spawn(JAVA, [...JAR, "eval", "--policy", policy], {
    env: { PATH: process.env.PATH },
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async ask(event: unknown): Promise<any> {
      child.stdin.write(JSON.stringify(event) + "\n");
      return JSON.parse((await lines.next()).value);
    },
    close: () => void child.stdin.end(),
  };
}
