import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { serveCollateral } from "../../mocks/evidence/collateral-server.ts";
import { testPki } from "../../mocks/evidence/pki.ts";
import { minted } from "../support/evidence.ts";
import { venvProgram } from "../support/python.ts";

const REASONS = {
  truncated: /decode quote/,
  "issuer-not-ca": /EndEntityUsedAsCa/,
  "certificate-expired": /CertExpired/,
  "leaf-revoked": /CertRevoked/,
  "crl-forged": /InvalidCrlSignature/,
  "tcb-info-expired": /TCBInfo expired/,
  "attestation-key-swapped": /QE report hash/,
  "signature-forged": /report signature is invalid/,
  "tcb-one-component-low": /^OutOfDate$/,
  "qe-outdated": /^OutOfDate$/,
  debug: /Debug/,
};

async function judge(cases) {
  const script = fileURLToPath(new URL("dcap_qvl_verify.py", import.meta.url));
  const run = promisify(execFile)(venvProgram(), [script], { env: { ...process.env, NO_PROXY: "127.0.0.1" } });
  run.child.stdin.end(JSON.stringify(cases));
  return JSON.parse((await run).stdout);
}

async function caseOf(kind, options) {
  const { bytes, collateral, roots, at } = await minted(kind, options);
  return { quote: bytes.toString("hex"), collateral, root: roots[0].toString("hex"), at: Math.floor(at / 1000) };
}

describe.each([
  ["tdx", 4],
  ["tdx", 5],
  ["sgx", undefined],
])("the Rust dcap-qvl and a minted %s quote (version %s)", (kind, version) => {
  test("accepts it under the test root, also from the fake PCCS, and rejects it under Intel's", async () => {
    const pccs = await serveCollateral(testPki(), [kind]);
    onTestFinished(pccs.close);
    const valid = await caseOf(kind, { version });
    expect(await judge([valid, { ...valid, pccs: pccs.url }, { ...valid, root: undefined }])).toEqual([
      { status: "UpToDate" },
      { status: "UpToDate" },
      { error: expect.stringMatching(/root|chain|CRL/i) },
    ]);
  });

  test("finds in a sample of spoils what they claim to spoil", async () => {
    const cases = await Promise.all(Object.keys(REASONS).map((spoil) => caseOf(kind, { version, spoil })));
    const outcomes = (await judge(cases)).map(({ status, error }) => status ?? error);
    expect(outcomes).toEqual(Object.values(REASONS).map((reason) => expect.stringMatching(reason)));
  });
});
