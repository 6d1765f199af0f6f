import { generateKeyPairSync, publicEncrypt } from "node:crypto";
import { expect, test } from "vitest";
import { encodeJson } from "./encoding.ts";
import { unwrapReleasedKey } from "./key-wrap.ts";

const { publicKey, privateKey } = generateKeyPairSync("rsa", { modulusLength: 3072 });
const hex = (text) => Buffer.from(text, "hex");

// The first example of RFC 5649, section 6.
const KEK = hex("5840df6e29b02af1ab493b705bf16ea1ae8338f4dcc176a8");
const KEY = hex("c37b7e6492584340bed12207808941155068f738");
const WRAPPED = hex("138bdeaa9b8fa7fc61f97742e72248ee5ae6ae5360d1ae6a5f54f373fa543b6a");

function release(enc, oaepHash) {
  const ciphertext = Buffer.concat([publicEncrypt({ key: publicKey, oaepHash }, KEK), WRAPPED]).toString("base64url");
  const key_hsm = encodeJson({ header: { kid: "mine", enc }, ciphertext });
  return `${encodeJson({})}.${encodeJson({ response: { key: { key: { key_hsm } } } })}.`;
}

test.each([
  ["CKM_RSA_AES_KEY_WRAP", "sha1"],
  ["RSA_AES_KEY_WRAP_256", "sha256"],
  ["RSA_AES_KEY_WRAP_384", "sha384"],
])("%s is OAEP with %s, then RFC 5649", (enc, hash) => {
  expect(unwrapReleasedKey(release(enc, hash), privateKey)).toEqual(KEY);
});

test("says why a release does not open", () => {
  expect(() => unwrapReleasedKey("eyJ9", privateKey)).toThrow("not a key release");
  expect(() => unwrapReleasedKey(release("RSA_AES_KEY_WRAP_256", "sha1"), privateKey)).toThrow(
    'private half of the key "mine"',
  );
});
