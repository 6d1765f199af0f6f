import { DIRECTION_OPTION, MODEL_OPTION } from "../../protocols/tng/options.ts";
import { PKI_OPTION } from "../evidence/options.ts";
import type { Service } from "../service.ts";

export const TNG_SERVICE: Service = {
  id: "tng",
  summary: "A TNG egress for RATS-TLS and OHTTP, with a fake Attestation Agent and Attestation Service",
  suites: ["tng"],
  options: [
    DIRECTION_OPTION,
    MODEL_OPTION,
    { flag: "--tng-only <carrier>", description: "serve only raw, multiplexed or ohttp, as a real egress does" },
    { flag: "--tng-services-port <n>", description: "the port of the agent, the service and the control interface" },
    { flag: "--tng-socket <path>", description: "the agent's ttrpc socket (default: a temporary one)" },
    PKI_OPTION,
  ],
  start: async (host) => (await import("./start.ts")).startTng(host),
};
