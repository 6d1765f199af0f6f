import { expect, test } from "vitest";
import { createAtlsAgent, createAtlsFetch, startAtlasMock } from "../entries/atlas.ts";
import { createMockAzure } from "../entries/azure.ts";
import * as evidence from "../entries/evidence.ts";
import { createMockEnclave } from "../entries/index.ts";
import { startTinfoilMock } from "../entries/tinfoil.ts";
import { createMockTng } from "../entries/tng.ts";
import { describeConformance } from "../entries/vitest.ts";

const pki = evidence.testPki();
const verify = (options) => evidence.verifyEvidence(new Uint8Array(), options);
const refusal = (message) => ({ name: "UsageError", message: expect.stringContaining(message) });

async function azureEvidence(options) {
  await using azure = await createMockAzure({ tls: false });
  await azure.evidence("SgxEnclave", options);
}

test.each([
  ["createMockEnclave", "fault", "faults", createMockEnclave],
  ["startTinfoilMock", "fault", "faults", startTinfoilMock],
  ["startAtlasMock", "fault", "faults", startAtlasMock],
  ["createMockTng", "fault", "faults", createMockTng],
  ["createMockAzure", "fault", "faults", createMockAzure],
  ["evidence", "debugg", "debug", azureEvidence],
  ["createAtlsFetch", "onAttestaton", "onAttestation", createAtlsFetch],
  ["createAtlsAgent", "servername", "serverName", createAtlsAgent],
  ["describeConformance", "suite", "suites", (options) => describeConformance("a server", options)],
  ["mintTdxQuote", "spoils", "spoil", (options) => evidence.mintTdxQuote(pki, options)],
  ["mintSgxQuote", "spoils", "spoil", (options) => evidence.mintSgxQuote(pki, options)],
  ["mintSnpReport", "spoils", "spoil", (options) => evidence.mintSnpReport(pki, options)],
  ["intelCollateral", "spoils", "spoil", (options) => evidence.intelCollateral(pki, "tdx", options)],
  ["serveCollateral", "spoils", "spoil", (options) => evidence.serveCollateral(pki, ["tdx"], options)],
  ["verifyEvidence", "polcy", "policy", verify],
])("%s refuses the option %s, and what is no object", async (name, typo, meant, call) => {
  const unknown = `${name}: Unknown option "${typo}". Did you mean "${meant}"?`;
  await expect(async () => call({ [typo]: [] })).rejects.toMatchObject(refusal(unknown));
  for (const options of [null, [], 7])
    await expect(async () => call(options)).rejects.toMatchObject(refusal("must be an object"));
});

test.each([
  [{ measurement: {} }, 'Did you mean "policy.measurements"'],
  [{ allowDebug: "false" }, "policy.allowDebug must be true or false"],
  [{ tcbStatuses: "UpToDate" }, "must be a list of strings"],
  [{ reportData: "00ff" }, "must be a Uint8Array"],
  [{ measurements: new Map([["mrTd", "00"]]) }, "but is a Map"],
  [{ snp: { minimumTcb: { microcod: 9 } } }, 'Did you mean "policy.snp.minimumTcb.microcode"'],
  [{ snp: { flags: { tsm: true } } }, 'Unknown option "policy.snp.flags.tsm"'],
])("verifyEvidence refuses the policy %j", (policy, message) => {
  expect(() => verify({ at: 0, policy })).toThrow(message);
});

test("minting refuses misplaced arguments", async () => {
  await expect(evidence.mintTdxQuote({ spoil: "debug" })).rejects.toThrow("Pass testPki()");
  await expect(evidence.intelCollateral(pki, { spoil: "debug" })).rejects.toThrow('"tdx" or "sgx"');
  await expect(evidence.intelCollateral(pki, "tdx", { spoil: "debgu" })).rejects.toThrow('Did you mean "debug"');
});
