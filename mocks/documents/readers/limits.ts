import { Unreadable } from "../../../protocols/documents/formats.ts";

/** What one file may hold, so that a small one cannot take the mock's time or memory. */
const LIMITS = {
  pages: 2000,
  "words in a PDF": 2_000_000,
  "megapixels of page images": 500,
  "MiB of unpacked XML": 64,
  "markup elements": 2_000_000,
  "levels of nested markup": 256,
  "table cells": 5_000_000,
  "million characters of Markdown": 64,
};

type Limited = keyof typeof LIMITS;

export function limitOn(unit: Limited): number {
  return LIMITS[unit];
}

export function overLimit(unit: Limited): Unreadable {
  return new Unreadable(`it is over the mock's limit of ${LIMITS[unit]} ${unit}. Send a smaller file`);
}

export function assertWithin(amount: number, unit: Limited): void {
  if (amount > LIMITS[unit]) throw overLimit(unit);
}
