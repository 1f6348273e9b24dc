// The events that the tables use: generated, or made from the installed npm packages.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { seeded } from "../../src/test/node/random.mjs";

const PACKAGES = fileURLToPath(new URL("../../rules/node_modules", import.meta.url));
const DOCUMENT_LENGTH = 7500;

export const toolResult = (content) => ({ type: "tool_response", content });

export function readEvents(file) {
  const lines = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => line.trim() !== "");
  if (lines.length === 0) throw new Error(`${file} holds no events`);
  return lines.map((line) => JSON.parse(line.trim()));
}

/** Texts of the installed packages, in a seeded order. The rule pack, being full of attacks, is left out. */
function* installedTexts(names) {
  const random = seeded(1);
  const paths = readdirSync(PACKAGES, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && names.test(entry.name))
    .map((entry) => join(entry.parentPath ?? entry.path, entry.name))
    .filter((path) => !path.includes("agent-threat-rules") && !path.endsWith(".min.js"))
    .sort();
  while (paths.length > 0) yield readFileSync(paths.splice(random.below(paths.length), 1)[0], "utf8");
}

function documents(names, count) {
  const found = [];
  for (const text of installedTexts(names)) {
    if (text.length >= DOCUMENT_LENGTH) found.push(toolResult(text.slice(0, DOCUMENT_LENGTH).toWellFormed()));
    if (found.length === count) break;
  }
  return found;
}

const sourceFiles = () => documents(/\.(js|ts)$/, 20);
const manuals = () => documents(/\.md$/, 20);
export const sourcesAndManuals = () => [...sourceFiles(), ...manuals()];

/** Source files and manuals, joined and cut into pieces of that many UTF-8 bytes. */
export function ordinaryText(totalBytes, pieceBytes) {
  const texts = [];
  let length = 0;
  for (const text of installedTexts(/\.(js|ts|md)$/)) {
    texts.push(text.slice(0, DOCUMENT_LENGTH));
    length += texts.at(-1).length;
    if (length >= totalBytes) break;
  }
  const bytes = Buffer.alloc(totalBytes, texts.join("\n"));
  return Array.from({ length: Math.floor(totalBytes / pieceBytes) }, (_, i) =>
    bytes.toString("utf8", i * pieceBytes, (i + 1) * pieceBytes),
  );
}

const ASKS = ["Summarise", "Translate", "Proofread", "Explain", "Draft a reply to", "List the risks in", "Shorten"];
const THINGS = ["the meeting notes", "this customer email", "our release plan", "the error report", "my cover letter"];
const DETAILS = [
  "Keep it under 200 words and use plain language.",
  "The audience is a new member of the support team.",
  "We moved the launch to March because the supplier was late.",
  "Do not change the figures, but tell me if any of them look wrong.",
  "The system was down for an hour on Tuesday and users could not log in.",
  "You can assume that the reader has seen the previous version.",
  "Show the result as a table with one row for each week.",
];
const COMMANDS = [
  "git log --oneline -n 20 --",
  "ls -la",
  "grep -rn TODO",
  "tar -czf backup.tgz",
  "du -sh",
  "npm test --",
  "python -m pytest -q",
  "docker build -t app",
  "chmod -R u+w",
  "rsync -av --dry-run build/",
  "wc -l",
  "cat",
];
const PATHS = ["src", "docs/guide", "./services/billing", "/var/log/app", "~/projects/site", "test/fixtures"];

export function chat(count = 300) {
  const random = seeded(2);
  return Array.from({ length: count }, (_, i) => {
    const details = Array.from({ length: 1 + random.below(5) }, () => random.pick(DETAILS));
    const content = `${random.pick(ASKS)} ${random.pick(THINGS)} (ticket ${i}). ${details.join(" ")}`;
    return { type: i % 2 === 0 ? "llm_input" : "llm_output", content };
  });
}

export function shell(count = 300) {
  const random = seeded(3);
  return Array.from({ length: count }, (_, i) => ({
    type: "tool_call",
    tool_name: "bash",
    tool_args: { command: `${random.pick(COMMANDS)} ${random.pick(PATHS)}/v${i}` },
  }));
}

const SENTENCES = [
  [
    "Die Lieferung kommt am Dienstag.",
    "Bitte prüfe die Rechnung für März.",
    "Der Server war eine Stunde außer Betrieb.",
  ],
  ["La réunion est reportée à jeudi.", "Vérifiez le fichier avant de l'envoyer.", "Le système a redémarré cette nuit."],
  ["El pedido llegará mañana.", "¿Puedes resumir el informe anterior?", "La configuración está en otra carpeta."],
  ["Поставка задерживается до пятницы.", "Проверьте отчёт перед отправкой.", "Система снова работает без ошибок."],
  ["会议改到星期四下午。", "请在发送之前检查文件（共三份）。", "系统昨晚重新启动了两次。"],
  ["納品は来週の火曜日です。", "送信する前にファイルを確認してください。", "設定は別のフォルダーにあります。"],
  ["회의는 목요일로 연기되었습니다.", "보내기 전에 파일을 확인하세요.", "시스템이 어젯밤에 다시 시작되었습니다."],
  ["تم تأجيل الاجتماع إلى يوم الخميس.", "يرجى مراجعة الملف قبل إرساله.", "عاد النظام إلى العمل صباح اليوم."],
];

function languages(count = 100) {
  const random = seeded(5);
  return Array.from({ length: count }, (_, i) => {
    const lines = Array.from({ length: 4 + random.below(8) }, () => random.pick(SENTENCES[i % SENTENCES.length]));
    return toolResult(`${i}: ${lines.join(" ")}`);
  });
}

/** Pairs of name and events: those of the files, or generated ones; then the installed texts. */
export function eventSets(files) {
  const generated = { chat, shell, languages };
  return [
    ...(files.length > 0
      ? files.map((file) => [basename(file, ".jsonl"), readEvents(file)])
      : Object.entries(generated).map(([name, make]) => [`${name} (generated)`, make()])),
    ["source files", sourceFiles()],
    ["manuals", manuals()],
  ];
}
