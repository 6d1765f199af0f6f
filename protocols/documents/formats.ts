export const CONVERT_PATH = "/v1/convert/file";

/** In bytes. The guide says 50 MB, and the service takes that as MiB. */
export const LARGEST_FILE = 50 * 2 ** 20;

export const MODES = ["text", "vision", "images", "raw", "vlm"] as const;
export type Mode = (typeof MODES)[number];

export function isMode(value: unknown): value is Mode {
  return MODES.includes(value as Mode);
}

/** The mode that a query string asks for, known or not. */
export function modeInQuery(query: string): string {
  return new URLSearchParams(query).get("mode") || "text";
}

const EXTENSIONS = {
  pdf: ["pdf", ""],
  docx: ["docx"],
  pptx: ["pptx"],
  xlsx: ["xlsx"],
  html: ["html", "htm"],
  csv: ["csv"],
  passthrough: ["md", "markdown", "txt", "json", "xml", "yaml", "yml"],
  image: ["png", "jpg", "jpeg", "gif", "webp", "bmp", "tiff"],
};

export type Format = keyof typeof EXTENSIONS;

export const KNOWN_EXTENSIONS: readonly string[] = Object.values(EXTENSIONS).flat().filter(Boolean);

/** As in the real service, the extension alone decides, and a name without one is a PDF. */
export function formatOf(filename: string): Format | undefined {
  const extension = /\.([^./\\]*)$/.exec(filename)?.[1]?.toLowerCase() ?? "";
  return (Object.keys(EXTENSIONS) as Format[]).find((format) => EXTENSIONS[format].includes(extension));
}

/** Whether a format has pages, which is when the mode matters. */
export function isPaged(format: Format | undefined): boolean {
  return format === "pdf" || format === "image";
}

export interface NamedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** A file or an upload cannot be read. The message says why, in words for whoever sent it. */
export class Unreadable extends Error {}
