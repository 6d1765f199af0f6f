import type { KeyObject, X509Certificate } from "node:crypto";
import { CompactSign, compactVerify } from "jose";
import { utf8 } from "../bytes.ts";
import { certificateFromDer } from "../der-certificate.ts";
import { asList, asObject, asObjects, asText, isObject, type JsonObject } from "../json.ts";
import { decodeJson, encodeJson, fromBase64 } from "./encoding.ts";

/** A JWS in compact form, read but not verified: an attestation token or a key release. */
export interface Token {
  readonly text: string;
  readonly header: JsonObject;
  readonly claims: JsonObject;
  readonly signature: string;
}

export function readToken(text: string): Token | undefined {
  const [head = "", body = "", signature, ...more] = text.split(".");
  if (signature === undefined || more.length > 0) return undefined;
  const [header, claims] = [decodeJson(head), decodeJson(body)];
  return isObject(header) && isObject(claims) ? { text, header, claims, signature } : undefined;
}

/** Signs as the header's `alg` says. */
export async function signToken(header: JsonObject, claims: JsonObject, key: KeyObject | Uint8Array): Promise<string> {
  const alg = asText(header.alg);
  if (alg === "none") return `${encodeJson(header)}.${encodeJson(claims)}.`;
  return new CompactSign(utf8(JSON.stringify(claims))).setProtectedHeader({ ...header, alg }).sign(key);
}

/** The certificates in the `x5c` of a key or a header. Empty if any is unreadable. */
export function certificatesOf({ x5c }: JsonObject): X509Certificate[] {
  try {
    return asList(x5c).map((text) => certificateFromDer(fromBase64(asText(text))));
  } catch {
    return [];
  }
}

export async function isSignedBy(token: Token, certificate: X509Certificate | undefined): Promise<boolean> {
  if (!certificate) return false;
  try {
    await compactVerify(token.text, certificate.publicKey, { algorithms: ["RS256"] });
    return true;
  } catch {
    return false;
  }
}

/** The certificate that a token's `kid` picks from a reply to `/certs`. Keys in the token itself count for nothing. */
export function signerOf(token: Token, signingKeys: unknown): X509Certificate | undefined {
  const key = asObjects(asObject(signingKeys).keys).find(({ kid }) => kid !== undefined && kid === token.header.kid);
  return key && certificatesOf(key)[0];
}
