import type { Marker } from "../../spec/web-search/types.generated.ts";
import { parseJson } from "../json.ts";

export const MARKER_OPEN = "<tinfoil-event>";
export const MARKER_CLOSE = "</tinfoil-event>";

/** A marker as it was found. Its payload is not validated. */
export interface FoundMarker {
  /** The text between the tags. */
  readonly raw: string;
  /** `undefined` when `raw` is not JSON. */
  readonly payload: unknown;
  /** Whether it had a line feed on each side and none inside. */
  readonly ownLine: boolean;
  /** How much marker-free text came before it, in UTF-16 units. */
  readonly at: number;
}

export interface MarkedText {
  /** Without the markers and the line feed on each side of them. */
  readonly text: string;
  readonly markers: readonly FoundMarker[];
}

export function formatMarker(marker: Marker): string {
  // Escaped, so that no query or title can close the tag.
  const json = JSON.stringify(marker).replace(/[<>&]/g, (char) => `\\u00${char.charCodeAt(0).toString(16)}`);
  return `\n${MARKER_OPEN}${json}${MARKER_CLOSE}\n`;
}

/** Separates markers from text that arrives in pieces, split anywhere. */
export class MarkerParser {
  /** Text that may yet turn out to be a tag. */
  #held = "";
  /** The payload so far, while inside a marker. */
  #raw: string | undefined;
  #closed = false;
  #lineFeedBefore = false;
  #textLength = 0;

  /** Returns the text and the markers that are now certain. */
  push(piece: string): MarkedText {
    return this.#read(this.#held + piece, false);
  }

  /** Returns what was held back. A marker that never closed comes out as text. */
  end(): MarkedText {
    return this.#read(this.#held, true);
  }

  #read(input: string, last: boolean): MarkedText {
    const markers: FoundMarker[] = [];
    let text = "";
    let rest = input;
    for (;;) {
      if (this.#raw === undefined) {
        const open = rest.indexOf(MARKER_OPEN);
        const certain = open >= 0 ? open : rest.length - (last ? 0 : possibleOpening(rest));
        this.#lineFeedBefore = open > 0 && rest[open - 1] === "\n";
        text += rest.slice(0, this.#lineFeedBefore ? certain - 1 : certain);
        rest = rest.slice(open < 0 ? certain : open + MARKER_OPEN.length);
        if (open < 0) break;
        this.#raw = "";
      }
      if (!this.#closed) {
        const close = rest.indexOf(MARKER_CLOSE);
        const certain = close >= 0 ? close : Math.max(0, rest.length - MARKER_CLOSE.length);
        this.#raw += rest.slice(0, certain);
        rest = rest.slice(close < 0 ? certain : close + MARKER_CLOSE.length);
        if (close < 0) break;
        this.#closed = true;
      }
      if (rest === "" && !last) break;
      const raw = this.#raw;
      const lineFeedAfter = rest.startsWith("\n");
      const ownLine = this.#lineFeedBefore && lineFeedAfter && !raw.includes("\n");
      markers.push({ raw, payload: parseJson(raw), ownLine, at: this.#textLength + text.length });
      if (lineFeedAfter) rest = rest.slice(1);
      this.#raw = undefined;
      this.#closed = false;
    }
    if (last && this.#raw !== undefined) text += `${this.#lineFeedBefore ? "\n" : ""}${MARKER_OPEN}${this.#raw}${rest}`;
    this.#held = rest;
    this.#textLength += text.length;
    return { text, markers };
  }
}

/** The length of the longest ending that could be the start of a marker. */
function possibleOpening(text: string): number {
  for (let length = Math.min(text.length, MARKER_OPEN.length); length > 0; length--) {
    const ending = text.slice(-length);
    if (MARKER_OPEN.startsWith(ending) || `\n${MARKER_OPEN}`.startsWith(ending)) return length;
  }
  return 0;
}

/** Separates the markers from a whole text. */
export function parseMarkers(content: string): MarkedText {
  const parser = new MarkerParser();
  const [most, rest] = [parser.push(content), parser.end()];
  return { text: most.text + rest.text, markers: [...most.markers, ...rest.markers] };
}
