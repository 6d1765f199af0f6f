import type { Bitmap } from "../../protocols/documents/bitmap.ts";
import { textAt } from "../../protocols/documents/pdf-writer.ts";
import { rasterise } from "../../protocols/documents/pdfium.ts";

// Not OCR in any useful sense: it compares blots of ink with one typeface's capitals, and keeps only sure lines.

type Span = readonly [start: number, end: number];

interface Blot {
  readonly columns: Span;
  /** Ink on a coarse grid, from 0 to 1, then the width against the height. */
  readonly shape: readonly number[];
}

const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
const SPECIMEN_SIZES = [13, 14, 14, 15, 21, 21];
const DARK = 153;
const GRID = 6;
const SAMPLES = 3;
const WIDTH_WEIGHT = 3;
const WORST_MATCH = 2.5;
const LINE_HEIGHTS: Span = [10, 120];
/** Against the line's height. */
const SPACE_WIDTH = 0.5;

let alphabet: Promise<Blot[]> | undefined;

/** The lines of a picture that are upright, unjoined Helvetica capitals. */
export async function matchCapitals(picture: Bitmap): Promise<string[]> {
  alphabet ??= learnAlphabet();
  const known = await alphabet;
  return linesOf(picture).flatMap(({ blots, height }) => {
    let text = "";
    for (const [at, blot] of blots.entries()) {
      const distances = known.map((letter) => distance(letter, blot));
      const best = Math.min(...distances);
      if (best > WORST_MATCH) return [];
      if (at > 0 && blot.columns[0] - (blots[at - 1] as Blot).columns[1] > height * SPACE_WIDTH) text += " ";
      text += ALPHABET[distances.indexOf(best) % ALPHABET.length];
    }
    // Rules and bars look like rows of I.
    return new Set(text).size > 3 ? [text] : [];
  });
}

function distance({ shape: one }: Blot, { shape: other }: Blot): number {
  let sum = 0;
  for (let cell = 0; cell < one.length; cell++) {
    const difference = (one[cell] as number) - (other[cell] as number);
    sum += difference * difference;
  }
  return sum;
}

/** The alphabet several times over, as letters fall differently on the pixels at each size. */
async function learnAlphabet(): Promise<Blot[]> {
  const marks = SPECIMEN_SIZES.map((size, at) => textAt(10, 10 + 30.3 * at, size, ALPHABET, 4));
  const specimen = await rasterise({ width: 750, height: 31 * marks.length, marks }, 100);
  return linesOf(specimen).flatMap(({ blots }) => (blots.length === ALPHABET.length ? blots : []));
}

function spansOf(length: number, inked: (at: number) => boolean): Span[] {
  const spans: [number, number][] = [];
  for (let at = 0; at < length; at++) {
    if (!inked(at)) continue;
    const last = spans.at(-1);
    if (last?.[1] === at) last[1]++;
    else spans.push([at, at + 1]);
  }
  return spans;
}

function linesOf({ width, height, rgb }: Bitmap): { blots: Blot[]; height: number }[] {
  const ink = (x: number, y: number): number => 1 - (rgb[(y * width + x) * 3 + 1] as number) / 255;
  const anyInk = ([left, right]: Span, [top, bottom]: Span): boolean => {
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) if ((rgb[(y * width + x) * 3 + 1] as number) < DARK) return true;
    }
    return false;
  };
  const blotOf = (columns: Span, line: Span): Blot => {
    const rows = spansOf(line[1] - line[0], (y) => anyInk(columns, [line[0] + y, line[0] + y + 1]));
    const top = line[0] + (rows[0]?.[0] ?? 0);
    const [across, down] = [columns[1] - columns[0], line[0] + (rows.at(-1)?.[1] ?? 0) - top];
    const steps = GRID * SAMPLES;
    const shape = new Array<number>(GRID * GRID).fill(0);
    for (let step = 0; step < steps * steps; step++) {
      const [x, y] = [step % steps, Math.floor(step / steps)];
      const cell = Math.floor(y / SAMPLES) * GRID + Math.floor(x / SAMPLES);
      const seen = ink(
        columns[0] + Math.floor(((x + 0.5) * across) / steps),
        top + Math.floor(((y + 0.5) * down) / steps),
      );
      shape[cell] = (shape[cell] as number) + seen / SAMPLES ** 2;
    }
    return { columns, shape: [...shape, (WIDTH_WEIGHT * across) / down] };
  };
  return spansOf(height, (y) => anyInk([0, width], [y, y + 1]))
    .filter(([top, bottom]) => bottom - top >= LINE_HEIGHTS[0] && bottom - top <= LINE_HEIGHTS[1])
    .map((line) => ({
      height: line[1] - line[0],
      blots: spansOf(width, (x) => anyInk([x, x + 1], line)).map((columns) => blotOf(columns, line)),
    }));
}
