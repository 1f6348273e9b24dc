// Second opinions for the property tests. Each line on stdin is [function, arguments], and gets one line back.
import { posix } from "node:path";
import { createInterface } from "node:readline";

const functions = {
  /** Where the pattern first matches in each text, or null if it is no pattern. */
  spans(pattern, flags, texts) {
    let regex;
    try {
      regex = new RegExp(pattern, `${flags}y`);
    } catch {
      return null;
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
  },

  /** The parts of a URL by the WHATWG standard, or null if it is none. Nothing is contacted. */
  url(text) {
    try {
      const { protocol, hostname, pathname } = new URL(text);
      return { protocol, hostname, pathname };
    } catch {
      return null;
    }
  },

  path: (text) => posix.normalize(text),
};

for await (const line of createInterface({ input: process.stdin })) {
  try {
    const [name, values] = JSON.parse(line);
    console.log(JSON.stringify({ answer: functions[name](...values) }));
  } catch (error) {
    console.log(JSON.stringify({ error: String(error) }));
  }
}
