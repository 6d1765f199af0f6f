import { DOCUMENT_PATH } from "../../protocols/attestation/names.ts";
import { textOf } from "../../protocols/bytes.ts";
import { usesTestRoot } from "../../protocols/evidence/options.ts";
import { asObject, parseJson } from "../../protocols/json.ts";
import { modelControl } from "../core/control.ts";
import type { Session } from "../probe.ts";
import type { Suite } from "../suite.ts";
import { BUNDLE_CHECKS, BUNDLE_PROBES } from "./bundle.ts";
import { EHBP_CHECKS } from "./ehbp-checks.ts";
import { EHBP_PROBES } from "./ehbp-probes.ts";
import { EVIDENCE_CHECKS, EVIDENCE_PROBES } from "./evidence.ts";
import { IDENTITY_CHECKS, IDENTITY_PROBES } from "./identity.ts";
import { getRoute } from "./link.ts";

async function whyAbsent(session: Session): Promise<string | undefined> {
  const { url, loopback, settings } = session.target;
  // Most likely a mock, whose made-up chip AMD need not be asked about.
  if (loopback && url.startsWith("http:") && !settings.root && !settings.bundle && !settings.launchMeasurement) {
    return "An enclave does not serve plain HTTP. For a local proxy give --bundle; for the mock, --root.";
  }
  const { reply } = await getRoute(session, DOCUMENT_PATH);
  if (reply.status !== 200) return `GET ${DOCUMENT_PATH} answered ${reply.status}.`;
  const document = asObject(parseJson(textOf(reply.body)));
  return "format" in document || "body" in document ? undefined : `${DOCUMENT_PATH} is not an attestation document.`;
}

export const ATTESTATION_SUITE: Suite = {
  offered: "attestation/service/offered",
  whyAbsent,
  controls: [modelControl],
  probes: [...IDENTITY_PROBES, ...EVIDENCE_PROBES, ...BUNDLE_PROBES, ...EHBP_PROBES],
  checks: [...IDENTITY_CHECKS, ...EVIDENCE_CHECKS, ...BUNDLE_CHECKS, ...EHBP_CHECKS],
  synthetic: ({ settings }) => usesTestRoot(settings),
};
