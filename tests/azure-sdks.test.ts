import { execFile } from "node:child_process";
import { createPrivateKey, createPublicKey, generateKeyPairSync, privateDecrypt, randomBytes } from "node:crypto";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { AttestationClient } from "@azure/attestation";
import { CryptographyClient, KeyClient } from "@azure/keyvault-keys";
import { afterAll, beforeEach, describe, expect, test, vi } from "vitest";
import { createMockAzure, unwrapReleasedKey } from "../entries/azure.ts";

const pki = mkdtempSync(join(tmpdir(), "conform-azure-"));
const azure = await createMockAzure({ pki });
afterAll(async () => {
  await azure.close();
  rmSync(pki, { recursive: true });
});
beforeEach(() => azure.setFaults([]));

const local = { tlsOptions: { ca: azure.ca }, retryOptions: { maxRetries: 0 } };
const vaultOptions = { ...local, disableChallengeResourceVerification: true };
const validationOptions = {
  validateToken: true,
  validateExpirationTime: true,
  validateNotBeforeTime: true,
  validateIssuer: true,
  expectedIssuer: azure.attestationUrl,
};
const attestation = new AttestationClient(azure.attestationUrl, { ...local, validationOptions });
const vault = new KeyClient(azure.vaultUrl, azure.credential, vaultOptions);

const measurement = "5a".repeat(32);
const wrapping = generateKeyPairSync("rsa", { modulusLength: 2048 });
const keys = [{ ...wrapping.publicKey.export({ format: "jwk" }), kid: "mine", key_ops: ["encrypt"] }];
const runtimeJson = JSON.stringify({ keys });

async function attest(enclave = {}) {
  const { bytes } = await azure.evidence("SgxEnclave", { runtimeJson, measurement, ...enclave });
  return attestation.attestSgxEnclave(bytes, { runTimeJson: Buffer.from(runtimeJson) });
}

const tokenOf = async (enclave?) => (await attest(enclave)).token.serialize();

function exportable(immutable = false) {
  const allOf = [
    { claim: "x-ms-sgx-mrenclave", equals: measurement },
    { claim: "x-ms-sgx-is-debuggable", equals: "false" },
  ];
  const encodedPolicy = Buffer.from(
    JSON.stringify({ version: "1.0.0", anyOf: [{ authority: azure.attestationUrl, allOf }] }),
  );
  return { exportable: true, releasePolicy: { encodedPolicy, immutable } };
}

const openKey = (value) =>
  createPrivateKey({ key: unwrapReleasedKey(value, wrapping.privateKey), format: "der", type: "pkcs8" });

describe("@azure/attestation", () => {
  test("attests an SGX enclave and validates the token", async () => {
    const { body } = await attest();
    expect(body).toMatchObject({
      issuer: azure.attestationUrl,
      mrEnclave: measurement,
      isDebuggable: false,
      runTimeClaims: { keys },
    });
  });

  test("attests an Open Enclave report with binary runtime data and init-time claims", async () => {
    const runtimeData = randomBytes(41);
    const initTimeJson = '{"region":"north"}';
    const { bytes } = await azure.evidence("OpenEnclave", { runtimeData, initTimeJson, debug: true });
    const { body } = await attestation.attestOpenEnclave(bytes, {
      runTimeData: runtimeData,
      initTimeJson: Buffer.from(initTimeJson),
    });
    expect(Buffer.from(body.enclaveHeldData)).toEqual(runtimeData);
    expect(body).toMatchObject({ isDebuggable: true, initTimeClaims: { region: "north" } });
  });

  test("reads the metadata and the signing keys", async () => {
    expect(await attestation.getOpenIdMetadata()).toMatchObject({ jwks_uri: `${azure.attestationUrl}/certs` });
    expect(await attestation.getAttestationSigners()).toMatchObject([
      { certificates: [expect.stringContaining("BEGIN CERTIFICATE")] },
    ]);
  });

  test("is refused runtime data that the quote does not vouch for", async () => {
    await expect(attest({ runtimeJson: "{}" })).rejects.toMatchObject({ statusCode: 400, code: "InvalidParameter" });
  });

  test.each([
    ["azure-token-expired", /expired/i],
    ["azure-token-not-yet-valid", /not yet valid/i],
    ["azure-token-wrong-issuer", /issuer/i],
    ["azure-token-altered", /not properly signed/i],
  ])("rejects the token under %s", async (fault, cause) => {
    azure.setFaults([fault]);
    await expect(attest()).rejects.toThrow(cause);
  });

  // Given a credential, this client ignores its options, so only the environment can name the root.
  test("attests with a credential", async () => {
    const { bytes } = await azure.evidence("SgxEnclave", { measurement });
    const script = `
      const { AttestationClient } = require("@azure/attestation");
      const credential = { getToken: async () => ({ token: "stub", expiresOnTimestamp: Date.now() + 1e6 }) };
      new AttestationClient(process.argv[1], credential)
        .attestSgxEnclave(Buffer.from(process.argv[2], "hex"))
        .then(({ body }) => console.log(body.mrEnclave));`;
    const env = { NODE_EXTRA_CA_CERTS: join(pki, "tls-root.pem") };
    const args = ["-e", script, azure.attestationUrl, Buffer.from(bytes).toString("hex")];
    expect((await promisify(execFile)(process.execPath, args, { env })).stdout.trim()).toBe(measurement);
  });
});

describe("@azure/keyvault-keys", async () => {
  const rsa = await vault.createKey("rsa", "RSA-HSM", exportable());

  test("answers the challenge with its credential", async () => {
    const getToken = vi.fn(azure.credential.getToken);
    expect(await new KeyClient(azure.vaultUrl, { getToken }, vaultOptions).getKey("rsa")).toMatchObject({ id: rsa.id });
    expect(getToken.mock.calls).toMatchObject([
      [["https://vault.azure.net/.default"], { tenantId: expect.any(String) }],
    ]);
  });

  test.each([undefined, "CKM_RSA_AES_KEY_WRAP", "RSA_AES_KEY_WRAP_256", "RSA_AES_KEY_WRAP_384"])(
    "attests, releases and unwraps the key that it encrypted for (algorithm %s)",
    async (algorithm) => {
      const { result } = await new CryptographyClient(rsa.key).encrypt({
        algorithm: "RSA-OAEP",
        plaintext: Buffer.from("secret"),
      });
      const { value } = await vault.releaseKey("rsa", await tokenOf(), { algorithm });
      expect(privateDecrypt(openKey(value), result).toString()).toBe("secret");
    },
  );

  test.each(["P-256", "P-256K", "P-384", "P-521"])("releases an older version of a %s key", async (curve) => {
    const first = await vault.createEcKey("ec", { ...exportable(), hsm: true, curve });
    await vault.createEcKey("ec", { ...exportable(), hsm: true });
    const { value } = await vault.releaseKey("ec", await tokenOf(), { version: first.properties.version });
    expect(createPublicKey(openKey(value)).export({ format: "jwk" }).x).toBe(
      Buffer.from(first.key.x).toString("base64url"),
    );
  });

  test("gets back the symmetric key that it imported", async () => {
    const k = randomBytes(32);
    await vault.importKey("oct", { kty: "oct", k }, { ...exportable(), hardwareProtected: true });
    expect(unwrapReleasedKey((await vault.releaseKey("oct", await tokenOf())).value, wrapping.privateKey)).toEqual(k);
  });

  test.each([{ measurement: "5b".repeat(32) }, { debug: true }])("is refused the key for %o", async (enclave) => {
    await expect(vault.releaseKey("rsa", await tokenOf(enclave))).rejects.toMatchObject({
      statusCode: 403,
      code: "Forbidden",
    });
  });

  test("disables and deletes a key, but cannot replace its immutable policy", async () => {
    await vault.createKey("fixed", "EC-HSM", exportable(true));
    await expect(vault.updateKeyProperties("fixed", { releasePolicy: exportable().releasePolicy })).rejects.toThrow(
      "AKV.SKR.1020",
    );
    await vault.updateKeyProperties("fixed", { enabled: false });
    await expect(vault.releaseKey("fixed", await tokenOf())).rejects.toThrow("disabled");
    await (await vault.beginDeleteKey("fixed")).pollUntilDone();
    await expect(vault.getKey("fixed")).rejects.toMatchObject({ code: "KeyNotFound" });
  });
});

test("the manual's example runs", async () => {
  const example = /```js\n(.*?)```/s
    .exec(readFileSync("docs/azure.md", "utf8"))[1]
    .replace("enclave-conform/azure", "./entries/azure.ts");
  const { stdout } = await promisify(execFile)(process.execPath, [
    "--import",
    "tsx",
    "--input-type=module",
    "-e",
    example,
  ]);
  expect(stdout).toBe("rsa\n");
});
