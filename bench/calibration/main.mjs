// Prints the calibration of the installed pack.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { calibrationEvents } from "./events.mjs";

const launcher = fileURLToPath(new URL("../../tollgate", import.meta.url));
const events = await calibrationEvents().catch((error) => {
  console.error(`calibration: ${error.message}`);
  process.exit(2);
});
const input = events.map((event) => JSON.stringify(event)).join("\n");
process.exit(spawnSync(launcher, ["calibrate"], { input, stdio: ["pipe", "inherit", "inherit"] }).status ?? 2);
