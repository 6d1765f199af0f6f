import type { Passage } from "./samples/outline.ts";

/** Text as bare lower-case words, so that no converter's style of Markdown matters. */
export function wordsOf(text: string): string {
  return ` ${text
    .replace(/<br\s*\/?>|&nbsp;/gi, " ")
    .toLowerCase()
    .replace(/[^a-z0-9]+/g, " ")} `;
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
