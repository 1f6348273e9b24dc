// One `eval` process of the built jar, fed through its standard input.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";

export const JAR = fileURLToPath(new URL("../../target/tollgate.jar", import.meta.url));
const NEWLINE = 10;

export class Eval {
  #child;
  #ended;
  #onOutput = () => {};

  constructor({ javaOptions = [], args = [] } = {}) {
    this.#child = spawn("java", [...javaOptions, "-jar", JAR, "eval", ...args], { stdio: ["pipe", "pipe", "inherit"] });
    this.#ended = once(this.#child, "close");
    this.#child.stdout.on("data", (chunk) => this.#onOutput(chunk));
    // A process that dies is reported by `judge`, with its exit status.
    this.#child.stdin.on("error", () => {});
  }

  get pid() {
    return this.#child.pid;
  }

  /** Sends events and waits for every decision. Encoding and parsing are outside the time. */
  async judge(events) {
    const input = Buffer.from(events.map((event) => `${JSON.stringify(event)}\n`).join(""));
    const chunks = [];
    let awaited = events.length;
    const answered = new Promise((resolve) => {
      this.#onOutput = (chunk) => {
        chunks.push(chunk);
        for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) awaited--;
        if (awaited <= 0) resolve(performance.now());
      };
    });
    const start = performance.now();
    this.#child.stdin.write(input);
    const end = await Promise.race([answered, this.#ended]);
    if (awaited > 0) throw new Error(`eval ended with status ${end[0]} and left ${awaited} events unanswered`);

    const decisions = Buffer.concat(chunks)
      .toString()
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    // Refusing an event is quicker than judging it, so an error would flatter the figure.
    const refused = decisions.find((decision) => decision.error);
    if (refused) throw new Error(`eval refused an event: ${refused.error.message}`);
    return { milliseconds: end - start, decisions };
  }

  /** Milliseconds an event, over whole passes through the events for at least that long. */
  async timePerEvent(events, seconds) {
    let total = 0;
    let passes = 0;
    for (; total < seconds * 1000; passes++) {
      const { milliseconds, decisions } = await this.judge(events);
      if (!decisions.every(finished)) throw new Error("a check did not finish, so its time means nothing");
      total += milliseconds;
    }
    return total / passes / events.length;
  }

  async close() {
    this.#child.stdin.end();
    await this.#ended;
  }
}

/** Whether every check ran to its end. */
export const finished = (decision) => !decision.reasons.some(({ code }) => code === "check_failed");
