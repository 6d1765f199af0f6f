import { PKI_OPTION } from "../evidence/options.ts";
import type { Service } from "../service.ts";

export const AZURE_SERVICE: Service = {
  id: "azure",
  summary: "A fake Azure Attestation provider and Key Vault",
  options: [
    { flag: "--azure-http", description: "serve the Azure mocks over plain HTTP rather than HTTPS" },
    PKI_OPTION,
  ],
  suites: ["azure"],
  start: async (host) => (await import("./start.ts")).startAzureService(host),
};
