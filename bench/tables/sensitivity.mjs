import { basename } from "node:path";
import { openReference } from "../../src/test/node/engine.mjs";
import { samplesOf } from "../../src/test/node/samples.mjs";
import { heldOutEvents, isDocument, planted } from "../calibration/events.mjs";
import { evalUnder } from "../lib/policy.mjs";
import { readEvents } from "../lib/sets.mjs";

export const title = "Events refused at each sensitivity (fetches the held-out sources once; needs Debian's apt-get)";
export const columns = ["Events", "Count", "1", "2", "3", "4"];

export async function* rows({ files }) {
  const harmless = await heldOutEvents();
  const documents = harmless.filter(isDocument);
  const attacks = (await openReference()).rules.flatMap((rule) => samplesOf(rule).attacks);
  const sets = [
    ["held-out documents", documents],
    ["held-out prose", harmless.filter(({ type }) => type === "llm_input")],
    ["held-out commands", harmless.filter((event) => event.tool_args)],
    ...files.map((file) => [basename(file, ".jsonl"), readEvents(file)]),
    ["attack samples", attacks],
    ["planted prompt attacks", planted(attacks, documents)],
  ];
  const shares = sets.map(() => []);
  for (const sensitivity of [1, 2, 3, 4]) {
    await evalUnder([{ name: "threats", check: "threats", sensitivity }], async (tollgate) => {
      for (const [i, [, events]] of sets.entries()) {
        const refused = (await tollgate.judge(events)).decisions.filter(({ allowed }) => !allowed).length;
        shares[i].push(`${((100 * refused) / events.length).toFixed(1)}%`);
      }
    });
  }
  yield* sets.map(([name, events], i) => [name, events.length, ...shares[i]]);
}
