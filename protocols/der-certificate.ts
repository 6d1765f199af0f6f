import { X509Certificate } from "node:crypto";

const MOST_KEPT = 256;
/** Parsing is dear, and the same few chains come with every quote and token. */
const parsed = new Map<string, X509Certificate>();

/**
 * Use this rather than `new X509Certificate(der)`. That looks for PEM first, so when an extension holds a quote with
 * its PEM chain, it silently gives a certificate of that chain instead.
 */
export function certificateFromDer(der: Uint8Array): X509Certificate {
  const lines = Buffer.from(der)
    .toString("base64")
    .replace(/.{1,64}/g, "$&\n");
  const certificate =
    parsed.get(lines) ?? new X509Certificate(`-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`);
  if (parsed.size >= MOST_KEPT) parsed.clear();
  parsed.set(lines, certificate);
  return certificate;
}
