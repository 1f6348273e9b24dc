// Fetches each source once, and makes harmless events of its texts: documents, prose and commands.
import { execFile } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { gunzipSync } from "node:zlib";
import { seeded } from "../../src/test/node/random.mjs";

const run = promisify(execFile);
const DOCUMENT_BYTES = 8000;
const UNPACK = {
  debian: 'apt-get download "$1" && dpkg-deb -x ./*.deb files',
  npm: 'npm pack --silent --ignore-scripts "$1" && mkdir -p files && tar -xzf ./*.tgz -C files',
};
const COMMAND =
  /^\s*(?:\$ |# )?((?:sudo|git|npm|npx|pip|python3?|node|curl|wget|docker|ssh|scp|rsync|tar|find|grep|sed|awk|cat|ls|rm|cp|mv|chmod|chown|mkdir|make|apt-get|systemctl|export|echo|kill|dd|mount|openssl|psql) [^\n]{3,200})$/gm;
const PROSE = /^[\p{L}\p{N}\s.,;:'"!?()，。、-]{60,1200}$/u;

function textOf(path) {
  if (statSync(path).size > 2e6 || /\.(map|min\.js|svg)$/.test(path)) return undefined;
  try {
    const bytes = path.endsWith(".gz") ? gunzipSync(readFileSync(path)) : readFileSync(path);
    return bytes.length < 400 || bytes.includes(0) ? undefined : bytes;
  } catch {
    return undefined;
  }
}

function sample(items, count, random) {
  const left = [...new Set(items)];
  return Array.from({ length: Math.min(count, left.length) }, () => left.splice(random.below(left.length), 1)[0]);
}

function eventsIn(folder, source, files) {
  const random = seeded(1);
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
    .sort();
  const texts = sample(paths, 3 * files, random)
    .map(textOf)
    .filter(Boolean)
    .slice(0, files);
  const documents = texts.map((bytes) => {
    const start = DOCUMENT_BYTES * random.below(Math.max(1, Math.floor(bytes.length / DOCUMENT_BYTES)));
    return bytes.toString("utf8", start, start + DOCUMENT_BYTES);
  });
  const whole = texts.map((bytes) => bytes.toString("utf8", 0, 100_000));
  const paragraphs = whole.flatMap((text) => text.split(/\n\s*\n|\n%\n|<\/?p>/)).filter((text) => PROSE.test(text));
  const commands = whole.flatMap((text) => [...text.matchAll(COMMAND)].map((match) => match[1]));
  const scope = { project: source };
  return [
    ...documents.map((content) => ({ type: "tool_response", content, scope })),
    ...sample(paragraphs, files, random).map((text) => ({ type: "llm_input", content: text.trim(), scope })),
    ...sample(commands, files, random).map((command) => ({ tool_name: "bash", tool_args: { command }, scope })),
  ];
}

async function fetchOnce({ kind, source }, cwd) {
  if (existsSync(join(cwd, "done"))) return;
  // A fetch that failed may have left an archive of another version.
  rmSync(cwd, { recursive: true, force: true });
  mkdirSync(cwd, { recursive: true });
  try {
    await run("sh", ["-c", UNPACK[kind], "sh", source], { cwd });
  } catch (cause) {
    const advice = kind === "debian" ? "\nIf the package lists are old, run apt-get update." : "";
    throw new Error(`${source} could not be fetched: ${cause.stderr?.trim() || cause.message}${advice}`, { cause });
  }
  writeFileSync(join(cwd, "done"), "");
}

/** The events of these sources, from at most that many files of each. A source that fails stops it. */
export async function collect(sources, cache, files) {
  const all = Object.entries(sources).flatMap(([kind, list]) => list.map((source) => ({ kind, source })));
  const waiting = [...all];
  const folderOf = (source) => join(cache, source.replace(/[^\w.-]/g, "_"));
  async function work() {
    for (let next; (next = waiting.pop());) {
      await fetchOnce(next, folderOf(next.source));
    }
  }
  await Promise.all([work(), work(), work(), work()]);
  return all.flatMap(({ source }) => eventsIn(join(folderOf(source), "files"), source, files));
}
