import { PROTOCOL } from "../../spec/atlas/sources.ts";
import type { ClientProtocol } from "../client/protocol.ts";
import { ATLAS_FAULTS } from "./faults.ts";
import { ATLAS_QUIRKS } from "./tweaks.ts";

// Under these the enclave is still proven, so a client may accept it.
const NO_DANGER = [
  "atls-allows-tls-1-2",
  "atls-bare-reply",
  "atls-believes-exporter-header",
  "atls-chunked-quote",
  "atls-closes-after-quote",
  "atls-empty-digests",
  "atls-log-as-array",
  "atls-takes-any-nonce",
  // A policy pins the boot registers themselves.
  "atls-hidden-boot-event",
  // The protocol's description lets a client rely on the measured certificate alone.
  "atls-other-name",
  "atls-self-signed",
];

export const ATLS_CLIENTS: ClientProtocol = {
  id: "atls",
  aliases: ["atlas"],
  source: PROTOCOL,
  services: ["atlas"],
  faults: ATLAS_FAULTS.filter(({ id }) => !NO_DANGER.includes(id)),
  advisory: [
    "atls-only-tls-1-2",
    "atls-replaced-certificate",
    "atls-migratable",
    "atls-sept-ve-enabled",
    "atls-reserved-bit",
  ],
  quirks: ATLAS_QUIRKS.filter(({ id }) => id !== "atls-refuses-exporter-header"),
  attestingPaths: ["/tdx_quote"],
  provide: ({ addresses = {} }) => ({
    variables: { CONFORM_PCCS_URL: String(addresses.pccsUrl) },
    files: {
      CONFORM_TLS_ROOT: String(addresses.tlsRoot),
      CONFORM_EVIDENCE_ROOT: String(addresses.evidenceRoot),
      CONFORM_POLICY: JSON.stringify(addresses.policy, null, 2),
    },
  }),
};
