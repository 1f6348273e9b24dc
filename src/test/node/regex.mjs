// Answers, for each line {pattern, flags, texts} on stdin, where JavaScript's own engine matches.
import { readFileSync } from "node:fs";

function spans({ pattern, flags, texts }) {
  let regex;
  try {
    regex = new RegExp(pattern, `${flags}y`);
  } catch {
    return ["invalid"];
  }
  return texts.map((text) => {
    // The starts are tried here, since V8 also tries the middle of a pair in Unicode mode.
    for (let start = 0; start <= text.length; start += regex.unicode && text.codePointAt(start) > 0xffff ? 2 : 1) {
      regex.lastIndex = start;
      const match = regex.exec(text);
      if (match) return `${start}-${start + match[0].length}`;
    }
    return "none";
  });
}

const lines = readFileSync(0, "utf8").split("\n").filter(Boolean);
console.log(lines.map((line) => spans(JSON.parse(line)).join(" ")).join("\n"));
