import { KeyObject, type webcrypto } from "node:crypto";
import type { JsonObject } from "../json.ts";
import { encodeJson } from "./encoding.ts";
import { signToken, type Token } from "./token.ts";

interface Stranger {
  readonly privateKey: KeyObject;
  readonly jwk: JsonObject;
  /** Self-signed, in base64. */
  readonly certificate: string;
}

let stranger: Promise<Stranger> | undefined;

async function makeStranger(): Promise<Stranger> {
  // @peculiar/x509 throws on import unless this polyfill came first.
  await import("reflect-metadata");
  const { X509CertificateGenerator } = await import("@peculiar/x509");
  const rsa = {
    name: "RSASSA-PKCS1-v1_5",
    hash: "SHA-256",
    modulusLength: 2048,
    publicExponent: Uint8Array.of(1, 0, 1),
  };
  const keys = await crypto.subtle.generateKey(rsa, true, ["sign", "verify"]);
  const certificate = await X509CertificateGenerator.createSelfSigned({ name: "CN=Stranger", keys });
  return {
    privateKey: KeyObject.from(keys.privateKey as webcrypto.CryptoKey),
    jwk: { ...KeyObject.from(keys.publicKey as webcrypto.CryptoKey).export({ format: "jwk" }) },
    certificate: certificate.toString("base64"),
  };
}

async function signedByStranger({ header, claims }: Token, extra: (self: Stranger) => JsonObject): Promise<string> {
  stranger ??= makeStranger();
  const self = await stranger;
  return signToken({ ...header, ...extra(self) }, claims, self.privateKey);
}

/** Ways to turn a genuine token into one that no one may trust, though all that it says of the enclave stays true. */
export const FORGERIES = {
  unsigned: ({ header, claims }) => signToken({ ...header, alg: "none" }, claims, new Uint8Array()),
  "signature-stripped": async ({ text, signature }) => text.slice(0, text.length - signature.length),
  "self-signed": (token) => signedByStranger(token, ({ certificate }) => ({ kid: "stranger", x5c: [certificate] })),
  "embedded-key": (token) => signedByStranger(token, ({ jwk }) => ({ jwk })),
  "wrong-key": (token) => signedByStranger(token, () => ({})),
  altered: async ({ text, claims, signature }) =>
    [text.split(".")[0], encodeJson({ ...claims, exp: Number(claims.exp) + 60 }), signature].join("."),
} satisfies Record<string, (token: Token) => Promise<string>>;

export type Forgery = keyof typeof FORGERIES;
