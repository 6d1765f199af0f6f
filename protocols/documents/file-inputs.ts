import type { Api } from "../../spec/core/apis.ts";
import { bytesOfBase64 } from "../bytes.ts";
import { asObject, type JsonObject } from "../json.ts";

/** The `filename`, `file_data` and `tinfoil_mode` of a content part, if it is an attachment on that API. */
export function fileFieldsOf(api: Api, part: JsonObject): JsonObject | undefined {
  if (api === "chat") return part.type === "file" ? asObject(part.file) : undefined;
  return part.type === "input_file" ? part : undefined;
}

/** Reads a base64 data URI, or bare base64. Gives nothing for anything else, or for no bytes. */
export function decodeFileData(data: string): { mediaType: string; bytes: Uint8Array } | undefined {
  const [head = "", mediaType = ""] = /^data:([^,]*);base64,/.exec(data.slice(0, 500)) ?? [];
  const bytes = bytesOfBase64(data.slice(head.length));
  return bytes?.length ? { mediaType, bytes } : undefined;
}

export function hasAttachments(api: Api, messages: readonly JsonObject[]): boolean {
  return messages.some(({ content }) => Array.isArray(content) && content.some((part) => fileFieldsOf(api, part)));
}
