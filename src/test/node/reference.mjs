// Prints what the rule pack's own engine finds, for ReferenceEngineTest to compare.
//
//   node reference.mjs sample SEED   a disguised attack for each rule, and some plain samples
//   node reference.mjs full SEED     every sample, plain and disguised
//
// Each line is {"event": ..., "rules": [the ids that fire]}.
import { disguised } from "./disguises.mjs";
import { openReference } from "./engine.mjs";
import { seeded } from "./random.mjs";
import { samplesOf } from "./samples.mjs";

const SELECTIONS = new Map([
  [
    "sample",
    ({ attacks, harmless }, random) => {
      const plain = random.chance(0.2) && random.pick([...attacks, ...harmless]);
      const attack = random.pick(attacks);
      return [plain, attack && disguised(attack, random)].filter(Boolean);
    },
  ],
  [
    "full",
    ({ attacks, harmless }, random) => [...attacks, ...harmless].flatMap((event) => [event, disguised(event, random)]),
  ],
]);

const select = SELECTIONS.get(process.argv[2]);
const seed = Number(process.argv[3]);
if (!select || !Number.isInteger(seed)) {
  console.error("usage: node reference.mjs sample|full SEED");
  process.exit(2);
}

const reference = await openReference();
const random = seeded(seed);
for (const rule of reference.rules) {
  for (const event of select(samplesOf(rule), random)) {
    console.log(JSON.stringify({ event, rules: reference.firedBy(event) }));
  }
}
