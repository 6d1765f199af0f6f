import type { Extension } from "./service.ts";

/** The first in the list sees a request first. */
export const EXTENSIONS: readonly Extension[] = [
  // One line an extension.
];
