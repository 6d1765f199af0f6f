import { getCollateral, QuoteVerifier } from "@phala/dcap-qvl";
import { afterAll, describe, expect, test } from "vitest";
import { serveCollateral } from "../mocks/evidence/collateral-server.ts";
import { testPki } from "../mocks/evidence/pki.ts";
import { TCB_STATUSES } from "../protocols/evidence/policy.ts";
import { verifyEvidence } from "../protocols/evidence/verify.ts";
import { minted } from "./support/evidence.ts";

const pccs = await serveCollateral(testPki(), ["tdx"]);
afterAll(pccs.close);

const theirs = ({ bytes, collateral, roots: [root], at }) =>
  QuoteVerifier.newWithRootCa(root).verify(bytes, collateral, Math.floor(at / 1000));

describe.each([
  ["tdx", 4],
  ["tdx", 5],
  ["sgx", undefined],
])("@phala/dcap-qvl and a minted %s quote (version %s)", (kind, version) => {
  test("accepts it under the test root, and reads the same report data", async () => {
    const reportData = Buffer.alloc(64, 7);
    const { status, report } = theirs(await minted(kind, { version, reportData }));
    expect(status).toBe("UpToDate");
    expect(Buffer.from((report.data.base ?? report.data).reportData)).toEqual(reportData);
  });

  test("accepts it with collateral that it fetched from the fake PCCS", async () => {
    const evidence = await minted(kind, { version });
    expect(theirs({ ...evidence, collateral: await getCollateral(pccs.url, evidence.bytes) }).status).toBe("UpToDate");
  });

  test("rejects it under Intel's root", async () => {
    const { bytes, collateral, at } = await minted(kind, { version });
    expect(() => QuoteVerifier.newProd().verify(bytes, collateral, Math.floor(at / 1000))).toThrow(/root|chain/i);
  });
});

test.each(TCB_STATUSES.filter((status) => status !== "Revoked"))(
  "@phala/dcap-qvl agrees with us on %s",
  async (tcbStatus) => {
    const evidence = await minted("tdx", { tcbStatus });
    const { status, advisory_ids: advisoryIds } = theirs(evidence);
    expect(status).toBe(tcbStatus);
    const { bytes, ...options } = evidence;
    expect(verifyEvidence(bytes, options)).toMatchObject({ tcbStatus, advisoryIds });
  },
);

test("we take collateral as @phala/dcap-qvl fetches it", async () => {
  const { bytes, ...options } = await minted("sgx");
  expect(verifyEvidence(bytes, { ...options, collateral: await getCollateral(pccs.url, bytes) }).ok).toBe(true);
});
