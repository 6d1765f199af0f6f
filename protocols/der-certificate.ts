import { X509Certificate } from "node:crypto";

/**
 * Use this rather than `new X509Certificate(der)`. That looks for PEM first, so when an extension holds a quote with
 * its PEM chain, it silently gives a certificate of that chain instead.
 */
export function certificateFromDer(der: Uint8Array): X509Certificate {
  const lines = Buffer.from(der)
    .toString("base64")
    .replace(/.{1,64}/g, "$&\n");
  return new X509Certificate(`-----BEGIN CERTIFICATE-----\n${lines}-----END CERTIFICATE-----\n`);
}
