// Generated from schemas/ by `pnpm generate`. Do not edit.

/**
 * The type of each schema file.
 */
export interface DocumentsDocuments {
  "conversion-error.json": ConversionError;
  "conversion.json": Conversion;
  "file-input.json": FileInput;
  "health.json": PipelineHealth;
}
/**
 * The body of a refusal by /v1/convert/file.
 */
export interface ConversionError {
  error: string;
  /**
   * In the later revision: why a conversion failed.
   */
  code?: string;
  [k: string]: unknown;
}
/**
 * The reply of /v1/convert/file: `document` for one file, `documents` for several.
 */
export interface Conversion {
  document?: ConvertedDocument;
  documents?: ConvertedDocument[];
  status: "success";
  /**
   * Seconds.
   */
  processing_time: number;
  [k: string]: unknown;
}
export interface ConvertedDocument {
  md_content: string;
  /**
   * In `images` mode.
   */
  pages?: ConvertedPage[] | null;
  [k: string]: unknown;
}
export interface ConvertedPage {
  page: number;
  text?: string;
  /**
   * A PNG in bare base64.
   */
  image?: string;
  is_scanned: boolean;
  [k: string]: unknown;
}
/**
 * An attachment: the `file` object of a Chat part of type `file`, or a Responses part of type `input_file`.
 */
export interface FileInput {
  filename?: string;
  /**
   * A base64 data URI, or bare base64.
   */
  file_data: string;
  file_id?: never;
  tinfoil_mode?: "auto" | "text" | "vision" | "images" | "raw" | "vlm" | null;
  [k: string]: unknown;
}
/**
 * The reply of the document service's /health. The later revision has `parser` in place of `sidecar`.
 */
export interface PipelineHealth {
  status: "ok" | "degraded" | "unavailable";
  router: boolean;
  sidecar?: boolean;
  parser?: boolean;
  vlm: boolean;
  [k: string]: unknown;
}
