import { createPublicKey, randomBytes } from "node:crypto";
import { once } from "node:events";
import { AttestationClient } from "@azure/attestation";
import { KeyClient } from "@azure/keyvault-keys";
import { CompactEncrypt, compactDecrypt } from "jose";
import { afterAll, beforeEach, expect, test } from "vitest";
import { createMockAzure } from "../../entries/azure.ts";
import { createApp } from "./app.ts";

const MEASUREMENT = "ab".repeat(32);

const azure = await createMockAzure();
const local = { tlsOptions: { ca: azure.ca }, retryOptions: { maxRetries: 0 } };
const vault = new KeyClient(azure.vaultUrl, azure.credential, { ...local, disableChallengeResourceVerification: true });

// The data's owner makes a key that only this build of the enclave can get.
const allOf = [
  { claim: "x-ms-sgx-mrenclave", equals: MEASUREMENT },
  { claim: "x-ms-sgx-is-debuggable", equals: false },
];
const policy = { version: "1.0.0", anyOf: [{ authority: azure.attestationUrl, allOf }] };
const { key } = await vault.createKey("payroll", "RSA-HSM", {
  exportable: true,
  releasePolicy: { encodedPolicy: Buffer.from(JSON.stringify(policy)) },
});
const [n, e] = [key.n, key.e].map((bytes) => Buffer.from(bytes).toString("base64url"));
const publicKey = createPublicKey({ key: { kty: "RSA", n, e }, format: "jwk" });

let enclave = {};
const app = createApp({
  attestation: new AttestationClient(azure.attestationUrl, local),
  issuer: azure.attestationUrl,
  vault,
  keyName: "payroll",
  quote: async (runtimeJson) => (await azure.evidence("SgxEnclave", { ...enclave, runtimeJson })).bytes,
  recheckMs: 0,
});
await once(app.listen(0, "127.0.0.1"), "listening");
const api = `http://127.0.0.1:${app.address().port}/api/confidential`;

beforeEach(() => {
  enclave = { measurement: MEASUREMENT };
  azure.setFaults([]);
});
afterAll(async () => {
  app.close();
  await azure.close();
});

async function status() {
  const reply = await fetch(`${api}/attestation-status`);
  return { status: reply.status, ...(await reply.json()) };
}

async function submit(amounts, replyKey = randomBytes(32)) {
  const plaintext = Buffer.from(JSON.stringify({ amounts, replyKey: replyKey.toString("base64url") }));
  const encryptedData = await new CompactEncrypt(plaintext)
    .setProtectedHeader({ alg: "RSA-OAEP-256", enc: "A256GCM" })
    .encrypt(publicKey);
  return fetch(`${api}/process`, { method: "POST", body: JSON.stringify({ encryptedData }) });
}

test("attests, gets its key and processes an encrypted request", async () => {
  expect(await status()).toMatchObject({ status: 200, verified: true, enclaveType: "sgx" });
  const replyKey = randomBytes(32);
  const { encryptedResult } = await (await submit([1200, 34], replyKey)).json();
  const { plaintext } = await compactDecrypt(encryptedResult, replyKey);
  expect(JSON.parse(Buffer.from(plaintext))).toEqual({ total: 1234 });
});

test("refuses a request that is not encrypted", async () => {
  const reply = await fetch(`${api}/process`, { method: "POST", body: '{"encryptedData":"[1200, 34]"}' });
  expect(reply.status).toBe(400);
});

test.each([
  "azure-token-expired",
  "azure-token-unsigned",
  "azure-token-self-signed",
  "azure-token-wrong-issuer",
  "azure-token-wrong-runtime-data",
  "azure-release-refused",
  "azure-provider-down",
])("turns unhealthy under %s, and recovers", async (fault) => {
  expect(await status()).toMatchObject({ status: 200 });
  azure.setFaults([fault]);
  expect(await status()).toMatchObject({ status: 503, verified: false });
  expect((await submit([1])).status).toBe(503);
  azure.setFaults([]);
  expect(await status()).toMatchObject({ status: 200 });
});

test.each([
  ["another build", { measurement: "cd".repeat(32) }, /release policy/],
  ["a debug enclave", { measurement: MEASUREMENT, debug: true }, /debugger/],
])("gets no key as %s", async (_, changed, cause) => {
  enclave = changed;
  expect(await status()).toMatchObject({ status: 503, error: expect.stringMatching(cause) });
});
