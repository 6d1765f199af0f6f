import { concatBytes, textOf, utf8 } from "../bytes.ts";
import { type NamedFile, Unreadable } from "./formats.ts";

interface PartHead {
  readonly field: string;
  readonly filename: string;
}

export interface FormPart extends NamedFile {
  readonly field: string;
}

const LONGEST_HEAD = 16 * 1024;
const BLANK_LINE = utf8("\r\n\r\n");
const DASH = 0x2d;

/** Splits a multipart body (RFC 2046) as it arrives, holding back no more than a boundary or one part's headers. */
export class MultipartReader {
  readonly #delimiter: Uint8Array;
  #held: Uint8Array = new Uint8Array();
  #state: "preamble" | "head" | "content" | "done" = "preamble";

  constructor(contentType: string) {
    const boundary = parameter(contentType, "boundary");
    if (!boundary) throw new Unreadable("Content-Type names no boundary. Let the HTTP client set that header");
    this.#delimiter = utf8(`\r\n--${boundary}`);
  }

  /** Gives each part's head, then its content in pieces. */
  *push(piece: Uint8Array): Generator<PartHead | Uint8Array> {
    let rest = this.#held.length > 0 ? concatBytes([this.#held, piece]) : piece;
    while (this.#state !== "done") {
      if (this.#state === "head") {
        if (rest[0] === DASH && rest[1] === DASH) {
          this.#state = "done";
          break;
        }
        const end = find(rest.subarray(0, LONGEST_HEAD), BLANK_LINE);
        if (end < 0 && rest.length >= LONGEST_HEAD) throw new Unreadable("a part's headers do not end");
        if (end < 0) break;
        yield headOf(textOf(rest.subarray(0, end)));
        rest = rest.subarray(end + BLANK_LINE.length);
        this.#state = "content";
      }
      // The first delimiter may stand at the very start, without the line break that belongs to the others.
      const delimiter = this.#state === "preamble" ? this.#delimiter.subarray(2) : this.#delimiter;
      const end = find(rest, delimiter);
      const certain = end < 0 ? surelyContent(rest, delimiter) : end;
      if (this.#state === "content") yield rest.subarray(0, certain);
      rest = rest.subarray(end < 0 ? certain : end + delimiter.length);
      if (end < 0) break;
      this.#state = "head";
    }
    this.#held = this.#state === "done" ? new Uint8Array() : rest;
  }

  end(): void {
    if (this.#state !== "done") throw new Unreadable("the body ends before its closing boundary");
  }
}

function find(bytes: Uint8Array, needle: Uint8Array): number {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).indexOf(needle);
}

/** How many bytes, of some that hold no whole delimiter, cannot be the start of one. */
function surelyContent(bytes: Uint8Array, delimiter: Uint8Array): number {
  const start = bytes.indexOf(delimiter[0] as number, Math.max(0, bytes.length - delimiter.length));
  return start < 0 ? bytes.length : start;
}

function parameter(header: string, name: string): string | undefined {
  for (const [, key, quoted, bare] of header.matchAll(/;\s*([\w*-]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;\s]*))/g)) {
    if (key?.toLowerCase() === name) return quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
  }
  return undefined;
}

function headOf(headers: string): PartHead {
  const disposition = /^content-disposition:.*/im.exec(headers)?.[0] ?? "";
  const filename = parameter(disposition, "filename") ?? parameter(disposition, "filename*")?.replace(/^.*'/, "");
  return { field: parameter(disposition, "name") ?? "", filename: filename ?? "" };
}

/** The parts of a whole body. Throws `Unreadable`. */
export function readForm(contentType: string, body: Uint8Array): FormPart[] {
  const reader = new MultipartReader(contentType);
  const parts: FormPart[] = [];
  let head: PartHead = { field: "", filename: "" };
  for (const item of reader.push(body)) {
    if (item instanceof Uint8Array) parts.push({ field: head.field, name: head.filename, bytes: item });
    else head = item;
  }
  reader.end();
  return parts;
}

const BOUNDARY = "conform-5c1f0e7b9a3d4862";

/** A form of parts whose names need no escaping. */
export function writeForm(
  parts: readonly (FormPart & { readonly mediaType: string })[],
  subtype = "form-data",
): { contentType: string; body: Uint8Array } {
  const pieces = parts.flatMap(({ field, name, mediaType, bytes }) => [
    utf8(`--${BOUNDARY}\r\nContent-Disposition: form-data; name="${field}"; filename="${name}"\r\n`),
    utf8(`Content-Type: ${mediaType}\r\n\r\n`),
    bytes,
    utf8("\r\n"),
  ]);
  return {
    contentType: `multipart/${subtype}; boundary=${BOUNDARY}`,
    body: concatBytes([...pieces, utf8(`--${BOUNDARY}--\r\n`)]),
  };
}
