import { PKI_OPTION } from "../evidence/options.ts";
import type { Service } from "../service.ts";

export const ATLAS_SERVICE: Service = {
  id: "atlas",
  summary: "The mock enclave behind Atlas's attested TLS, with a fake PCCS",
  options: [PKI_OPTION],
  suites: ["atlas"],
  start: async (host) => (await import("./server.ts")).startAtlas(host),
};
