import { describe, expect, test } from "vitest";
import { noVectors, readVector } from "../../tests/support/vectors.ts";
import { parseEvidence } from "../evidence/verify.ts";
import { evidenceClaims } from "./claims.ts";

// The mock and the suite share this mapping, so it is held against the offsets in AMD's and Intel's specifications.
describe.skipIf(noVectors)("claims of real evidence", () => {
  function expectClaims(bytes, prefix, ranges, others) {
    const claims = Object.fromEntries(evidenceClaims(parseEvidence(bytes)));
    for (const [name, [start, size]] of Object.entries(ranges)) {
      expect(claims[prefix + name], name).toEqual([bytes.toString("hex", start, start + size)]);
    }
    for (const [name, value] of Object.entries(others)) expect(claims[prefix + name][0], name).toBe(value);
  }

  test("SEV-SNP", () => {
    const report = Buffer.from(readVector("amd/report_milan.hex").toString().trim(), "hex");
    const ranges = {
      reportdata: [0x50, 64],
      launchmeasurement: [0x90, 48],
      hostdata: [0xc0, 32],
      reportid: [0x140, 32],
    };
    expectClaims(report, "x-ms-sevsnpvm-", ranges, {
      "bootloader-svn": report[0x180],
      "snpfw-svn": report[0x186],
      "microcode-svn": report[0x187],
      "smt-allowed": true,
      "migration-allowed": false,
      "is-debuggable": false,
    });
  });

  test("TDX", () => {
    const ranges = {
      mrseam: [64, 48],
      mrtd: [184, 48],
      rtmr0: [376, 48],
      rtmr1: [424, 48],
      rtmr2: [472, 48],
      report_data: [568, 64],
    };
    expectClaims(readVector("intel/tdx_quote"), "tdx_", ranges, {
      td_attributes: "0000001000000000",
      td_attributes_septve_disable: true,
      td_attributes_debug: false,
      td_attributes_protection_keys: false,
    });
  });

  test("SGX", () => {
    const quote = readVector("intel/sgx_quote");
    const ranges = { mrenclave: [112, 32], mrsigner: [176, 32], "report-data": [368, 64] };
    expectClaims(quote, "x-ms-sgx-", ranges, { "product-id": quote.readUInt16LE(304), svn: quote.readUInt16LE(306) });
  });
});
