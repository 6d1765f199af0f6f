import type { Option } from "../../spec/settings.ts";

export const ATLS_OPTIONS: readonly Option[] = [
  { flag: "--atls-policy <file>", description: "the Atlas policy that the enclave must meet, as JSON or YAML" },
  { flag: "--atls-via <url>", description: "reach the aTLS target through this WebSocket proxy" },
];
