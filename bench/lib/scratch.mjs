import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

let root;

/** A new folder that lasts until the benchmark ends. */
export function scratchFolder() {
  if (!root) {
    root = mkdtempSync(join(tmpdir(), "tollgate-bench-"));
    process.on("exit", () => rmSync(root, { recursive: true }));
  }
  return mkdtempSync(join(root, "part-"));
}
