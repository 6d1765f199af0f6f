/** The document service refuses a request, or fails to convert a file. */
export class Refusal extends Error {
  readonly status: number;
  /** For a failed conversion: its cause, as the later revision names it. */
  readonly code: string | undefined;

  constructor(status: number, message: string, code?: string) {
    super(message);
    this.status = status;
    this.code = code;
  }
}

/** The real service answers 502 for every file that it cannot convert, whoever is to blame. */
export function conversionFailure(
  cause: "extraction_failed" | "ocr_failed" | "ocr_unavailable" | "parser_unavailable",
  message: string,
): Refusal {
  return new Refusal(502, message, `document_${cause}`);
}

export function quotedName(name: string): string {
  return JSON.stringify(name.slice(0, 200));
}
