import { asText, parseJson } from "../json.ts";

/** Takes either alphabet, padded or not, as Azure's services do. */
export function fromBase64(text: string): Buffer {
  return Buffer.from(text, "base64url");
}

export function toBase64Url(data: Uint8Array | string): string {
  return Buffer.from(data).toString("base64url");
}

export function encodeJson(value: unknown): string {
  return toBase64Url(JSON.stringify(value));
}

/** `undefined` unless the text is JSON in base64. */
export function decodeJson(text: string): unknown {
  return parseJson(fromBase64(text).toString());
}

/** An RSA key's modulus as a number, since Azure may write one with leading zeros. 0 for any other key. */
export function modulusOf({ n }: { readonly n?: unknown }): bigint {
  return BigInt(`0x0${fromBase64(asText(n)).toString("hex")}`);
}
