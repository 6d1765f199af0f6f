import { generateKeyPairSync } from "node:crypto";
import { decodeJwt } from "jose";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { encodeJson } from "../../protocols/azure/encoding.ts";
import { ATTESTATION_TYPES, attestPath } from "../../protocols/azure/submission.ts";
import { certificatesOf } from "../../protocols/azure/token.ts";
import { testPki } from "../evidence/pki.ts";
import { spoilsOf } from "../evidence/spoils.ts";
import { createMockAzure } from "./embed.ts";
import { guestRequest } from "./guest.ts";

let hoursAhead = 0;
const azure = await createMockAzure({ tls: false, clock: () => Date.now() + hoursAhead * 3_600_000 });
afterAll(() => azure.close());
beforeEach(() => {
  hoursAhead = 0;
});

async function send(url, body, method = "POST") {
  const headers = { authorization: "Bearer any", "content-type": "application/json" };
  const reply = await fetch(url, { method, headers, body: typeof body === "string" ? body : JSON.stringify(body) });
  return { status: reply.status, ...(await reply.json()) };
}
const attest = (type, body) => send(azure.attestationUrl + attestPath(type), body);
const vault = (path, body, method?) => send(`${azure.vaultUrl}/keys/${path}?api-version=7.4`, body, method);
const refusal = (status, cause) => ({ status, error: { message: expect.stringContaining(cause) } });

describe("the provider", () => {
  test.each([
    ["SgxEnclave", "x-ms-sgx-mrenclave", 32],
    ["OpenEnclave", "x-ms-sgx-mrenclave", 32],
    ["SevSnpVm", "x-ms-sevsnpvm-launchmeasurement", 48],
    ["TdxVm", "tdx_mrtd", 48],
  ])("attests %s evidence from its own route", async (type, claim, size) => {
    const measurement = "c4".repeat(size);
    const { status: _, ...request } = await send(
      `${azure.attestationUrl}/mock/evidence/${type}?measurement=${measurement}`,
      { a: 1 },
    );
    expect(decodeJwt((await attest(type, request)).token)).toMatchObject({
      [claim]: measurement,
      "x-ms-runtime": { a: 1 },
    });
  });

  test.each(["SgxEnclave", "SevSnpVm", "TdxVm"])("refuses %s evidence that is forged or foreign", async (type) => {
    const spoils = spoilsOf(ATTESTATION_TYPES[type].kind).filter(({ id }) =>
      /^(truncated|foreign-root|broken-chain|signature-forged|qe-report-forged|tcb-revoked)$/.test(id),
    );
    expect(spoils.length).toBeGreaterThan(3);
    for (const { id } of spoils) {
      const reply = await attest(type, await guestRequest(testPki(), type, { spoil: id }));
      expect(reply, id).toMatchObject({ status: 400, error: { code: "InvalidParameter" } });
    }
  });

  test("takes a request as Microsoft's sidecar writes it", async () => {
    const { request } = await azure.evidence("SevSnpVm", { runtimeJson: "{}" });
    const padded = {
      ...request,
      runtimeData: { data: "e30=", dataType: "JSON" },
      initTimeData: { data: "", dataType: "" },
    };
    const body = JSON.stringify(padded).replace(/}$/, ',"nonce":18446744073709551615}');
    const { token } = await send(`${azure.attestationUrl}/attest/SevSnpVM?api-version=2022-08-01`, body);
    expect(decodeJwt(token).nonce).toBe("18446744073709551615");
  });

  test("takes JSON that ends as a C string does", async () => {
    const { request } = await azure.evidence("OpenEnclave", { runtimeJson: '{"a":1}\0' });
    expect(decodeJwt((await attest("OpenEnclave", request)).token)["x-ms-runtime"]).toEqual({ a: 1 });
  });

  test("signs with a certificate that holds a PEM chain, as the real one does", async () => {
    const { keys } = await send(`${azure.attestationUrl}/certs`, undefined, "GET");
    expect(Buffer.from(keys[0].x5c[0], "base64").toString("latin1")).toContain("\n-----BEGIN CERTIFICATE-----");
    expect(certificatesOf(keys[0])[0].subject).toContain("Test Attestation Provider");
  });

  test("says what is wrong with a request", async () => {
    const { request } = await azure.evidence("SgxEnclave");
    const text = await azure.evidence("SgxEnclave", { runtimeJson: "plain text" });
    for (const [type, body, cause] of [
      ["SgxEnclave", "{", "not JSON"],
      ["SgxEnclave", { quote: 5 }, "$.quote"],
      ["SgxEnclave", { report: request.quote }, '"quote", which is missing'],
      ["OpenEnclave", { report: request.quote }, "A bare quote goes to SgxEnclave"],
      ["SevSnpVm", { report: request.quote }, "SnpReport and VcekCertChain"],
      ["SgxEnclave", { ...request, runtimeData: { data: "e30", dataType: "Text" } }, "$.runtimeData.dataType"],
      ["TdxVm", request, "this is sgx"],
      ["SgxEnclave", text.request, "Send it as Binary"],
      ["SgxEnclave", { ...request, draftPolicyForAttestation: "version=1.0;" }, "does not evaluate"],
    ]) {
      expect(await attest(type, body), cause).toMatchObject(refusal(400, cause));
    }
    expect(await send(`${azure.attestationUrl}/attest/SgxEnclave`, request)).toMatchObject(refusal(400, "api-version"));
    expect(await send(`${azure.attestationUrl}/attest/Tpm`, {})).toMatchObject(refusal(404, "and not Tpm"));
    expect(await attest("SgxEnclave", " ".repeat(2 ** 20 + 1))).toMatchObject({ status: 413 });
    expect(await send(`${azure.attestationUrl}/mock/evidence/TdxVm?measurement=ab`, "")).toMatchObject(
      refusal(400, "96 hex digits"),
    );
    expect(await send(`${azure.attestationUrl}/mock/evidence/TdxVm?debgu=true`, "")).toMatchObject(
      refusal(400, "takes only"),
    );
  });
});

describe("the vault", () => {
  const rules = { authority: azure.attestationUrl, allOf: [{ claim: "x-ms-ver", equals: "1.0" }] };
  const release_policy = { data: encodeJson({ version: "1.0.0", anyOf: [rules] }) };
  const exportable = { kty: "EC-HSM", attributes: { exportable: true }, release_policy };
  const jwk = generateKeyPairSync("rsa", { modulusLength: 2048 }).publicKey.export({ format: "jwk" });

  async function tokenFor(key) {
    const runtimeJson = JSON.stringify({ keys: [{ kid: "mine", key_ops: ["encrypt"], ...key }] });
    return (await attest("TdxVm", (await azure.evidence("TdxVm", { runtimeJson })).request)).token;
  }

  test("releases until the token's eight hours are over", async () => {
    await vault("timed/create", exportable);
    const target = await tokenFor(jwk);
    hoursAhead = 7.9;
    expect(await vault("timed//release", { target })).toMatchObject({ status: 200 });
    hoursAhead = 8.1;
    expect(await vault("timed//release", { target })).toMatchObject(refusal(403, "token has expired"));
  });

  test("judges by the policy that replaced the first", async () => {
    await vault("moved/create", exportable);
    const data = encodeJson({ anyOf: [{ ...rules, authority: "https://other.invalid" }] });
    await vault("moved/", { release_policy: { data } }, "PATCH");
    expect(await vault("moved/release", { target: await tokenFor(jwk) })).toMatchObject(refusal(403, "no authority"));
  });

  test("says what is wrong with a request", async () => {
    await vault("good/create", exportable);
    for (const [path, body, cause, method] of [
      ["a_b/create", exportable, "letters, digits and dashes"],
      ["k/create", {}, "$.kty is missing"],
      ["k/create", { kty: "RSA", key_size: 65536 }, "2048, 3072, 4096"],
      ["k/create", { ...exportable, kty: "EC" }, "use EC-HSM"],
      ["k/create", { kty: "EC-HSM", release_policy }, "AKV.SKR.1005"],
      [
        "k/create",
        { ...exportable, release_policy: { data: encodeJson({ anyOf: [{ ...rules, alOf: [] }] }) } },
        "In the release policy",
      ],
      ["k", { key: jwk }, "not a private JSON Web Key", "PUT"],
      ["good/release", { target: "a.b" }, "not a JWT"],
      ["good/release", { target: await tokenFor(jwk), enc: "RSA1_5" }, "$.enc"],
      ["good/release", { target: await tokenFor({ ...jwk, n: "AQAB" }) }, "no usable RSA key"],
    ]) {
      expect(await vault(path, body, method), cause).toMatchObject(refusal(400, cause));
    }
    expect(await vault("k", undefined, "GET")).toMatchObject(refusal(404, "no key k"));
  });
});

test("a mistake in the options names the valid ones", async () => {
  await expect(createMockAzure({ faults: ["azure-token-expire"] })).rejects.toThrow(
    'Did you mean "azure-token-expired"?',
  );
  await expect(azure.evidence("Sgx")).rejects.toThrow("Valid: SgxEnclave");
  await expect(azure.evidence("TdxVm", { runtimeData: Buffer.of(1), runtimeJson: "{}" })).rejects.toThrow("not both");
});
