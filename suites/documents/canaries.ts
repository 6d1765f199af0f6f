import { textOf } from "../../protocols/bytes.ts";
import type { Passage } from "./samples/outline.ts";

const SPACE = 0x20;

/** Text as bare lower-case words, so that no converter's style of Markdown matters. */
export function wordsOf(text: string): string {
  const lower = text.replace(/<br\s*\/?>|&nbsp;/gi, " ").toLowerCase();
  // By bytes, since a replacement for each word of a long reply takes hundreds of megabytes.
  const words = new Uint8Array(lower.length + 2).fill(SPACE);
  let length = 1;
  for (let at = 0; at < lower.length; at++) {
    const code = lower.charCodeAt(at);
    if ((code >= 0x61 && code <= 0x7a) || (code >= 0x30 && code <= 0x39)) words[length++] = code;
    else if (words[length - 1] !== SPACE) length++;
  }
  return textOf(words.subarray(0, words[length - 1] === SPACE ? length : length + 1));
}

/** Where a passage's canary stands in the result of `wordsOf`. */
export function placesOf(words: string, { canary }: Passage): number[] {
  return [...words.matchAll(new RegExp(`(?<= )${canary}(?= )`, "g"))].map(({ index }) => index);
}

export function holds(words: string, { canary }: Passage): boolean {
  return words.includes(` ${canary} `);
}

/** For text that went through OCR, which may misread a word. No word occurs twice in a sample. */
export function holdsMostOf(words: string, { canary }: Passage): boolean {
  return canary.split(" ").filter((word) => words.includes(` ${word} `)).length >= 2;
}
