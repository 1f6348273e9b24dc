// One process of the native function: the zip's `bootstrap`, polling a Runtime API on loopback.
import { execFileSync, spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { finished } from "./eval.mjs";
import { scratchFolder } from "./scratch.mjs";

const TIMEOUT_MS = 60_000;
const unzipped = new Map();

export const withoutFunction = ({ zip }) =>
  existsSync(zip)
    ? undefined
    : "there is no target/function.zip. Build it with ./mvnw -Pnative package, or give --function ZIP.";

function taskRoot(zip) {
  if (!unzipped.has(zip)) {
    unzipped.set(zip, scratchFolder());
    execFileSync("unzip", ["-q", zip, "-d", unzipped.get(zip)]);
  }
  return unzipped.get(zip);
}

export class NativeFunction {
  #api = createServer((request, response) => this.#receive(request, response));
  #calls = new EventEmitter();
  #poll = once(this.#calls, "poll");
  #child;
  #ended;
  #log = "";
  #invocations = 0;
  /** The `performance.now()` at which the process was started. */
  startedAt;

  static async start(zip, { memorySize = 128, env = {} } = {}) {
    const started = new NativeFunction();
    const root = taskRoot(zip);
    started.#api.keepAliveTimeout = 0;
    await once(started.#api.listen(0, "127.0.0.1"), "listening");
    started.#spawn(root, { AWS_LAMBDA_FUNCTION_MEMORY_SIZE: memorySize, ...env });
    return started;
  }

  #spawn(root, env) {
    const { PATH, TOLLGATE_POLICY } = process.env;
    const AWS_LAMBDA_RUNTIME_API = `127.0.0.1:${this.#api.address().port}`;
    this.startedAt = performance.now();
    this.#child = spawn(join(root, "bootstrap"), {
      env: {
        PATH,
        TOLLGATE_POLICY,
        AWS_LAMBDA_RUNTIME_API,
        LAMBDA_TASK_ROOT: root,
        AWS_EC2_METADATA_DISABLED: "true",
        ...env,
      },
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.#child.stderr.on("data", (chunk) => (this.#log += chunk));
    this.#ended = once(this.#child, "close");
  }

  async #receive(request, response) {
    if (request.url.endsWith("/invocation/next")) return this.#calls.emit("poll", response);
    const body = await buffer(request);
    response.writeHead(202, { "Content-Length": 0 }).end();
    this.#calls.emit("answer", body, performance.now());
  }

  async #unlessEnded(promise) {
    const result = await Promise.race([promise, this.#ended.then(() => undefined)]);
    if (result === undefined) throw new Error(`the function ended early: ${this.#log}`);
    return result;
  }

  get pid() {
    return this.#child.pid;
  }

  /** One direct invoke. Encoding and parsing are outside the time. */
  async invoke(input) {
    const body = Buffer.from(JSON.stringify(input));
    const [poll] = await this.#unlessEnded(this.#poll);
    this.#poll = once(this.#calls, "poll");
    const answered = once(this.#calls, "answer");
    const start = performance.now();
    poll
      .writeHead(200, {
        "Content-Length": body.length,
        "Lambda-Runtime-Aws-Request-Id": `request-${this.#invocations++}`,
        "Lambda-Runtime-Deadline-Ms": Date.now() + TIMEOUT_MS,
      })
      .end(body);
    const [answer, answeredAt] = await this.#unlessEnded(answered);
    return { milliseconds: answeredAt - start, answeredAt, answer: JSON.parse(answer) };
  }

  /** Like `invoke`, but fails unless every event was judged to its end. */
  async judge(input) {
    const result = await this.invoke(input);
    const failure = [result.answer].flat().find((answer) => !judged(answer));
    if (failure) throw new Error(`the function did not judge an event: ${JSON.stringify(failure).slice(0, 300)}`);
    return result;
  }

  /** Milliseconds for one pass through the inputs. */
  async pass(inputs) {
    let total = 0;
    for (const input of inputs) total += (await this.judge(input)).milliseconds;
    return total;
  }

  /** The mean of passes that take at least that long in all. */
  async meanPass(inputs, seconds) {
    let total = 0;
    let passes = 0;
    for (; total < seconds * 1000; passes++) total += await this.pass(inputs);
    return total / passes;
  }

  async close() {
    this.#child.kill("SIGKILL");
    await this.#ended;
    this.#api.close();
    this.#api.closeAllConnections();
  }
}

export const judged = (answer) => answer.decision !== undefined && finished(answer);

/** Runs `use` on a new process, and ends the process whatever happens. */
export async function withFunction(zip, options, use) {
  const running = await NativeFunction.start(zip, options);
  try {
    return await use(running);
  } finally {
    await running.close();
  }
}
