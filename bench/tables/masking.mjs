import { timeUnder } from "../lib/policy.mjs";
import { eventSets } from "../lib/sets.mjs";

export const title = "What masking secrets and personal data adds to the threat check";
export const columns = ["Events", "Threats µs", "With both µs", "Added"];

const threats = [{ name: "threats", check: "threats" }];
const masking = [...threats, { name: "secrets", check: "secrets" }, { name: "pii", check: "pii" }];

export async function* rows({ files, seconds }) {
  for (const [name, events] of eventSets(files)) {
    const alone = await timeUnder(threats, events, seconds);
    const both = await timeUnder(masking, events, seconds);
    yield [name, alone.toFixed(1), both.toFixed(1), `${Math.round((both / alone - 1) * 100)}%`];
  }
}
