import { TNG_CLIENT_OPTIONS } from "../../protocols/tng/options.ts";
import type { SuiteEntry } from "../suite.ts";

export const TNG: SuiteEntry = {
  id: "tng",
  summary: "A TNG egress: attestation, RATS-TLS, OHTTP and health routes",
  options: [...TNG_CLIENT_OPTIONS, { flag: "--tng-control <url>", description: "the egress's REST control interface" }],
  thorough: { tngDirection: "mutual" },
  load: async () => (await import("./suite.ts")).TNG_SUITE,
};
