// npx enclave-conform client --module atls-module.mjs
import { useTestRoots } from "enclave-conform/atlas";

const { CONFORM_PROTOCOL, CONFORM_TLS_ROOT, CONFORM_EVIDENCE_ROOT, CONFORM_PCCS_URL } = process.env;
if (CONFORM_PROTOCOL !== "atls") throw new Error("This client speaks only aTLS.");

useTestRoots({ tlsRoot: CONFORM_TLS_ROOT, evidenceRoot: CONFORM_EVIDENCE_ROOT, pccsUrl: CONFORM_PCCS_URL });

export { closeAllSockets, createAtlsAgent, createAtlsFetch } from "enclave-conform/atlas";
