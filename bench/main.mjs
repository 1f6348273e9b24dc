// Runs the tables in bench/tables. Each is a module that exports `title`, `columns` and an async
// generator `rows({files, seconds, zip})`; a new table is one new file there and its name below.
// One that needs something more also exports `whyNot`, which says what is missing, if anything is.
import { existsSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const TABLES = [
  "speed",
  "scaling",
  "slowest",
  "startup",
  "memory",
  "counters",
  "masking",
  "sensitivity",
  "load",
  "overheads",
  "native-start",
  "native-memory",
  "native-cold",
  "native-size",
];
const BUILT_ZIP = fileURLToPath(new URL("../target/function.zip", import.meta.url));
const USAGE = `usage: bench/run [--only NAME]... [--seconds N] [--function ZIP] [EVENTS.jsonl ...]

  --only NAME    one of: ${TABLES.join(", ")}
  --seconds N    how long each warm-up and each timing lasts (default 5; less leaves the JVM cold). load takes 12 times that
  --function ZIP the native function (default target/function.zip)
  EVENTS.jsonl   event sets for speed, masking, native-cold and native-memory, in place of the generated ones`;

async function main() {
  const { values, positionals: files } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string", multiple: true },
      seconds: { type: "string", default: "5" },
      function: { type: "string" },
      help: { type: "boolean", short: "h" },
    },
  });
  if (values.help) return console.log(USAGE);
  const names = values.only ?? TABLES;
  const unknown = names.find((name) => !TABLES.includes(name));
  if (unknown !== undefined) throw new Error(`there is no table "${unknown}"\n${USAGE}`);
  const seconds = Number(values.seconds);
  if (!(seconds > 0)) throw new Error(`--seconds takes a positive number, not "${values.seconds}"`);
  const zip = values.function ?? BUILT_ZIP;
  if (values.function && !existsSync(zip)) throw new Error(`--function names ${zip}, which does not exist`);

  console.log(
    `${cpus().length} x ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
  );
  console.log(`Policy: ${process.env.TOLLGATE_POLICY || "the built-in default"}`);
  for (const name of names) {
    const { title, columns, rows, whyNot } = await import(`./tables/${name}.mjs`);
    const widths = columns.map((column, i) => Math.max(column.length, i === 0 ? 26 : 8));
    const print = (cells) => {
      const padded = cells.map((cell, i) => (i === 0 ? `${cell}`.padEnd(widths[i]) : `${cell}`.padStart(widths[i])));
      console.log(`| ${padded.join(" | ")} |`);
    };
    console.log(`\n${title}\n`);
    const missing = whyNot?.({ zip });
    if (missing) {
      console.log(`Not run: ${missing}`);
      continue;
    }
    print(columns);
    print(widths.map((width, i) => "-".repeat(width - 1) + (i === 0 ? "-" : ":")));
    for await (const row of rows({ files, seconds, zip })) print(row);
  }
}

main().catch((error) => {
  console.error(`bench: ${error.message}`);
  process.exit(2);
});
