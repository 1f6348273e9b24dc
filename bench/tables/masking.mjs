import { basename } from "node:path";
import { timeUnder } from "../lib/policy.mjs";
import { chat, readEvents, shell, sourcesAndManuals } from "../lib/sets.mjs";

export const title = "What masking secrets and personal data adds to the threat check";
export const columns = ["Events", "Threats µs", "With both µs", "Added"];

const threats = [{ name: "threats", check: "threats" }];
const masking = [...threats, { name: "secrets", check: "secrets" }, { name: "pii", check: "pii" }];

export async function* rows({ files, seconds }) {
  const sets = files.map((file) => [basename(file, ".jsonl"), readEvents(file)]);
  if (sets.length === 0) sets.push(["chat", chat()], ["shell", shell()], ["manuals", sourcesAndManuals()]);
  for (const [name, events] of sets) {
    const alone = await timeUnder(threats, events, seconds);
    const both = await timeUnder(masking, events, seconds);
    yield [name, alone.toFixed(1), both.toFixed(1), `${Math.round((both / alone - 1) * 100)}%`];
  }
}
