import type { SuiteEntry } from "../suite.ts";

export const AZURE: SuiteEntry = {
  id: "azure",
  summary: "An Azure Attestation provider, and a Key Vault that releases keys to its tokens",
  options: [
    { flag: "--azure-evidence <file>", description: "evidence to present to the attestation provider" },
    { flag: "--azure-vault <url>", description: "also grade this Key Vault; the run creates and deletes keys in it" },
    { flag: "--azure-vault-token-env <name>", description: "the variable that holds the vault's bearer token" },
  ],
  load: async () => (await import("./suite.ts")).AZURE_SUITE,
};
