import type { Bitmap } from "../../../protocols/documents/bitmap.ts";
import { boxAt, type Drawing, textAt, writePdf } from "../../../protocols/documents/pdf-writer.ts";
import { rasterise } from "../../../protocols/documents/pdfium.ts";
import { PAGE, type Passage, type Section, tableOf } from "./outline.ts";

const MARGIN = 30;
const BODY_SIZE = 11;
const SCAN_DPI = 100;
const FIGURE = { width: 360, height: 144 };
const CELL = { width: 124, height: 22 };
const COLUMN_LINES = [
  "opens this column of running text,",
  "which goes on down the page and",
  "is meant to be read to its very end",
  "before the eye moves across to",
  "whatever may be printed beside it,",
  "and which comes to a close with",
];

// Large, widely spaced capitals, which any OCR reads.
function capitalsAt(x: number, y: number, { text }: Passage): string {
  return textAt(x, y, 14, text.toUpperCase(), 1.5);
}

export function scanOf({ passages }: Section): Promise<Bitmap> {
  const marks = passages.map((passage, at) => capitalsAt(MARGIN, 220 - 40 * at, passage));
  return rasterise({ ...PAGE, marks }, SCAN_DPI);
}

/** A bar chart whose title exists only as pixels. */
function chartOf(title: Passage): Promise<Bitmap> {
  const bars = [30, 70, 50, 85].map((height, at) => boxAt(50 + 70 * at, 12, { width: 40, height }, "fill"));
  const axes = [boxAt(30, 10, { width: 310, height: 2 }, "fill"), boxAt(30, 10, { width: 2, height: 95 }, "fill")];
  return rasterise({ ...FIGURE, marks: [capitalsAt(MARGIN, 118, title), ...axes, ...bars] }, SCAN_DPI);
}

function columnMarks(passages: readonly Passage[], top: number): string[] {
  return [passages.slice(0, 2), passages.slice(2)].flatMap(([first, last], column) =>
    [first?.text ?? "", ...COLUMN_LINES, last?.text ?? ""].map((line, at) =>
      textAt(MARGIN + column * 200, top - 14 * at, BODY_SIZE, line),
    ),
  );
}

function tableMarks(rows: readonly (readonly string[])[], top: number): string[] {
  return rows.flatMap((cells, row) =>
    cells.flatMap((cell, column) => {
      const [x, y] = [MARGIN + column * CELL.width, top - (row + 1) * CELL.height];
      return [boxAt(x, y, CELL, "outline"), textAt(x + 3, y + 7, 9, cell)];
    }),
  );
}

async function pageOf(section: Section): Promise<Drawing> {
  if (section.kind === "scan")
    return { ...PAGE, marks: [], picture: { ...PAGE, x: 0, y: 0, bitmap: await scanOf(section) } };
  const marks: string[] = [];
  let y = PAGE.height - 45;
  for (const { role, text, cells } of section.passages) {
    if (cells || role === "columns" || role === "figure") continue;
    marks.push(textAt(MARGIN, y, role === "heading" ? 18 : BODY_SIZE, role === "item" ? `• ${text}` : text));
    y -= role === "item" ? 15 : 30;
  }
  marks.push(...tableMarks(tableOf(section), y));
  if (section.kind === "columns") marks.push(...columnMarks(section.passages.slice(1), y));
  const title = section.passages.find(({ role }) => role === "figure");
  return { ...PAGE, marks, picture: title && { ...FIGURE, x: 36, y: 36, bitmap: await chartOf(title) } };
}

export async function pdfOf(sections: readonly Section[], padding?: number): Promise<Uint8Array> {
  return writePdf(await Promise.all(sections.map(pageOf)), padding);
}

/** Spoils the table of offsets, as tools that edit a PDF as text do. Every common reader repairs that. */
export function misindexed(pdf: Uint8Array): Uint8Array {
  const firstLineEnd = pdf.indexOf(0x0a) + 1;
  const longer = new Uint8Array(pdf.length + 7).fill(0x0a);
  longer.set(pdf.subarray(0, firstLineEnd));
  longer.set(pdf.subarray(firstLineEnd), firstLineEnd + 7);
  return longer;
}
