import {
  createCipheriv,
  createDecipheriv,
  type KeyObject,
  privateDecrypt,
  publicEncrypt,
  randomBytes,
} from "node:crypto";
import type { WrapAlgorithm } from "../../spec/azure/types.generated.ts";
import { describeError } from "../../spec/usage-error.ts";
import { asObject, asText, type JsonObject } from "../json.ts";
import { decodeJson, fromBase64 } from "./encoding.ts";
import { readToken } from "./token.ts";

export const DEFAULT_WRAP: WrapAlgorithm = "CKM_RSA_AES_KEY_WRAP";

export const OAEP_HASHES: Readonly<Record<WrapAlgorithm, string>> = {
  CKM_RSA_AES_KEY_WRAP: "sha1",
  RSA_AES_KEY_WRAP_256: "sha256",
  RSA_AES_KEY_WRAP_384: "sha384",
};

/** RFC 5649's initial value. */
const PADDED_WRAP_IV = Buffer.from("A65959A6", "hex");

/** A one-time AES key under RSA-OAEP, then the material under that key. */
export function wrapKey(material: Uint8Array, publicKey: KeyObject, algorithm: WrapAlgorithm): Buffer {
  const oneTimeKey = randomBytes(32);
  const cipher = createCipheriv("id-aes256-wrap-pad", oneTimeKey, PADDED_WRAP_IV);
  const sealedKey = publicEncrypt({ key: publicKey, oaepHash: OAEP_HASHES[algorithm] }, oneTimeKey);
  return Buffer.concat([sealedKey, cipher.update(material), cipher.final()]);
}

function unwrapKey(ciphertext: Uint8Array, privateKey: KeyObject, algorithm: WrapAlgorithm): Buffer {
  const split = Math.ceil((privateKey.asymmetricKeyDetails?.modulusLength ?? 0) / 8);
  const oneTimeKey = privateDecrypt(
    { key: privateKey, oaepHash: OAEP_HASHES[algorithm] },
    ciphertext.subarray(0, split),
  );
  const cipher = createDecipheriv(`id-aes${oneTimeKey.length * 8}-wrap-pad`, oneTimeKey, PADDED_WRAP_IV);
  return Buffer.concat([cipher.update(ciphertext.subarray(split)), cipher.final()]);
}

/** The JSON Web Key in a release's payload. */
export function releasedKeyOf(payload: JsonObject): JsonObject {
  return asObject(asObject(asObject(payload.response).key).key);
}

/** The decoded `key_hsm` of a release's payload. */
export function wrappedKeyOf(payload: JsonObject): JsonObject {
  return asObject(decodeJson(asText(releasedKeyOf(payload).key_hsm)));
}

/**
 * Opens the `value` of a key release with the private key whose public half was attested. It gives PKCS #8 DER for
 * an RSA or EC key and the bytes themselves for a symmetric one. It does not verify who signed the release.
 */
export function unwrapReleasedKey(value: string, privateKey: KeyObject): Buffer {
  const { header, ciphertext } = wrappedKeyOf(readToken(value)?.claims ?? {});
  const algorithm = asText(asObject(header).enc);
  if (!Object.hasOwn(OAEP_HASHES, algorithm)) {
    throw new Error("This is not a key release. Pass the `value` that the vault returned.");
  }
  try {
    return unwrapKey(fromBase64(asText(ciphertext)), privateKey, algorithm as WrapAlgorithm);
  } catch (error) {
    const kid = JSON.stringify(asObject(header).kid);
    throw new Error(`The release does not open (${describeError(error)}). Pass the private half of the key ${kid}.`);
  }
}
