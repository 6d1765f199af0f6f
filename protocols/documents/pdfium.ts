import { PDFiumModule } from "@hyzyla/pdfium";
import { assertDrawable, type Bitmap, type Size } from "./bitmap.ts";
import { Unreadable } from "./formats.ts";
import { type Drawing, writePdf } from "./pdf-writer.ts";
import { inTime, MOST_SECONDS } from "./time-limit.ts";

// The package's own classes give neither font sizes nor positions, so this calls PDFium's C interface.
type Call =
  | "_FPDF_InitLibrary"
  | "_FPDF_LoadMemDocument"
  | "_FPDF_GetLastError"
  | "_FPDF_GetPageCount"
  | "_FPDF_CloseDocument"
  | "_FPDF_LoadPage"
  | "_FPDF_GetPageWidth"
  | "_FPDF_GetPageHeight"
  | "_FPDF_RenderPageBitmap"
  | "_FPDF_ClosePage"
  | "_FPDFPage_CountObjects"
  | "_FPDFPage_GetObject"
  | "_FPDFPageObj_GetType"
  | "_FPDFText_LoadPage"
  | "_FPDFText_CountChars"
  | "_FPDFText_GetUnicode"
  | "_FPDFText_GetFontSize"
  | "_FPDFText_GetMatrix"
  | "_FPDFText_GetLooseCharBox"
  | "_FPDFText_ClosePage"
  | "_FPDFBitmap_CreateEx"
  | "_FPDFBitmap_Destroy";

type Engine = Record<Call, (...values: number[]) => number> & {
  readonly HEAPU8: Uint8Array;
  readonly wasmExports: { memory: WebAssembly.Memory; malloc(size: number): number; free(pointer: number): void };
};

/** Positions are in points, from the bottom left. */
export interface Word {
  readonly text: string;
  readonly left: number;
  readonly right: number;
  readonly bottom: number;
  readonly fontSize: number;
}

export interface PdfPage extends Size {
  readonly lines: readonly (readonly Word[])[];
  readonly hasPicture: boolean;
}

const MOST_MEMORY_MIB = 512;
const WASM_PAGE = 65536;
const PASSWORD_ERROR = 4;
const IMAGE_OBJECT = 3;
const BITMAP_BGR = 2;
const RENDER_ANNOTATIONS_AS_RGB = 0x01 | 0x10;
// What PDFium gives for a hyphen that ends a line, in place of both.
const LINE_END_HYPHENS = [0x02, 0xfffe];

let shared: Promise<Engine> | undefined;
const wrecked = new WeakSet<Engine>();

async function startEngine(): Promise<Engine> {
  const start = PDFiumModule as unknown as (options: object) => Promise<Engine>;
  const engine = await start({ printErr: () => {} });
  const { memory } = engine.wasmExports;
  const grow = memory.grow.bind(memory);
  memory.grow = (pages) => {
    if (memory.buffer.byteLength + pages * WASM_PAGE > MOST_MEMORY_MIB * 2 ** 20) throw new RangeError();
    return grow(pages);
  };
  engine._FPDF_InitLibrary();
  return engine;
}

/** Runs calls into PDFium within the limits. One that is stopped midway leaves the engine unusable. */
function guarded<Result>(engine: Engine, work: () => Result): Result {
  if (wrecked.has(engine)) throw new Unreadable("another file stopped the PDF engine. Send this one again");
  try {
    return inTime(work);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
    wrecked.add(engine);
    shared = undefined;
    throw new Unreadable(`a page needs more than ${MOST_SECONDS} seconds or ${MOST_MEMORY_MIB} MiB of memory`);
  }
}

function allocate(engine: Engine, size: number): number {
  const pointer = engine.wasmExports.malloc(size);
  if (!pointer) throw new Unreadable(`it needs more than ${MOST_MEMORY_MIB} MiB of memory`);
  return pointer;
}

export function pixelsAt({ width, height }: Size, dpi: number): Size {
  return { width: Math.round((width * dpi) / 72), height: Math.round((height * dpi) / 72) };
}

export class Pdf {
  readonly pageCount: number;
  readonly #engine: Engine;
  readonly #document: number;

  private constructor(engine: Engine, document: number) {
    this.#engine = engine;
    this.#document = document;
    this.pageCount = guarded(engine, () => engine._FPDF_GetPageCount(document));
  }

  /** Opens a PDF for as long as `use` takes. Throws `Unreadable`. */
  static async open<Result>(bytes: Uint8Array, use: (pdf: Pdf) => Result | Promise<Result>): Promise<Result> {
    shared ??= startEngine();
    const engine = await shared;
    const copy = allocate(engine, bytes.length + 1);
    engine.HEAPU8.set(bytes, copy);
    const document = guarded(engine, () => engine._FPDF_LoadMemDocument(copy, bytes.length, 0));
    try {
      if (document) return await use(new Pdf(engine, document));
      const locked = engine._FPDF_GetLastError() === PASSWORD_ERROR;
      throw new Unreadable(locked ? "the PDF needs a password. Remove it" : "it is not a PDF, or it is damaged");
    } finally {
      if (!wrecked.has(engine)) {
        if (document) engine._FPDF_CloseDocument(document);
        engine.wasmExports.free(copy);
      }
    }
  }

  /** Pages count from 0. */
  read(index: number): PdfPage {
    return this.#onPage(index, (engine, page, size) => {
      const objects = Array.from({ length: engine._FPDFPage_CountObjects(page) }, (_, at) =>
        engine._FPDFPageObj_GetType(engine._FPDFPage_GetObject(page, at)),
      );
      return { ...size, lines: linesOf(engine, page), hasPicture: objects.includes(IMAGE_OBJECT) };
    });
  }

  render(index: number, dpi: number): Bitmap {
    return this.#onPage(index, (engine, page, size) => {
      const { width, height } = pixelsAt(size, dpi);
      assertDrawable({ width, height });
      const length = width * height * 3;
      const pixels = allocate(engine, length);
      engine.HEAPU8.fill(0xff, pixels, pixels + length);
      const bitmap = engine._FPDFBitmap_CreateEx(width, height, BITMAP_BGR, pixels, width * 3);
      engine._FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, RENDER_ANNOTATIONS_AS_RGB);
      const rgb = engine.HEAPU8.slice(pixels, pixels + length);
      engine._FPDFBitmap_Destroy(bitmap);
      engine.wasmExports.free(pixels);
      return { width, height, rgb };
    });
  }

  #onPage<Result>(index: number, work: (engine: Engine, page: number, size: Size) => Result): Result {
    const engine = this.#engine;
    return guarded(engine, () => {
      const page = engine._FPDF_LoadPage(this.#document, index);
      if (!page) throw new Unreadable(`page ${index + 1} is missing or damaged`);
      try {
        const size = { width: engine._FPDF_GetPageWidth(page), height: engine._FPDF_GetPageHeight(page) };
        return work(engine, page, size);
      } finally {
        engine._FPDF_ClosePage(page);
      }
    });
  }
}

function linesOf(engine: Engine, page: number): Word[][] {
  const text = engine._FPDFText_LoadPage(page);
  const scratch = allocate(engine, 6 * 4);
  const floats = (call: Call, index: number): Float32Array => {
    engine[call](text, index, scratch);
    return new Float32Array(engine.HEAPU8.buffer, scratch, 6);
  };
  const measure = (word: string, first: number, last: number): Word => {
    const [, , skew = 0, scale = 1] = floats("_FPDFText_GetMatrix", first);
    const [left = 0, , , bottom = 0] = floats("_FPDFText_GetLooseCharBox", first);
    const [, , right = 0] = floats("_FPDFText_GetLooseCharBox", last);
    const fontSize = Math.round(engine._FPDFText_GetFontSize(text, first) * Math.hypot(skew, scale));
    return { text: word, left, right, bottom, fontSize };
  };

  const lines: Word[][] = [[]];
  const count = engine._FPDFText_CountChars(text);
  let word = "";
  let first = 0;
  for (let at = 0; at <= count; at++) {
    const code = at < count ? engine._FPDFText_GetUnicode(text, at) : 0x0a;
    const hyphen = LINE_END_HYPHENS.includes(code);
    if (code > 0x20 && code <= 0x10ffff && !hyphen) {
      if (!word) first = at;
      word += String.fromCodePoint(code);
      continue;
    }
    if (word) lines.at(-1)?.push(measure(hyphen ? `${word}-` : word, first, at - 1));
    word = "";
    if (hyphen || code === 0x0a) lines.push([]);
  }
  engine.wasmExports.free(scratch);
  engine._FPDFText_ClosePage(text);
  return lines.filter((line) => line.length > 0);
}

/** A drawing as a scanner would see it. */
export function rasterise(drawing: Drawing, dpi: number): Promise<Bitmap> {
  return Pdf.open(writePdf([drawing]), (pdf) => pdf.render(0, dpi));
}
