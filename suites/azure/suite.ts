import { asList, asText } from "../../protocols/json.ts";
import type { Suite } from "../suite.ts";
import { jsonOf, METADATA_PATH } from "./attestations.ts";
import { PROVIDER_CHECKS } from "./provider-checks.ts";
import { PROVIDER_PROBES } from "./provider-probes.ts";
import { RELEASE_CHECKS } from "./release-checks.ts";
import { samplesOf } from "./samples.ts";
import { TOKEN_CHECKS } from "./token-checks.ts";
import { VAULT_CHECKS } from "./vault-checks.ts";
import { VAULT_PROBES } from "./vault-probes.ts";
import { vaultAccessOf } from "./vault-session.ts";

export const AZURE_SUITE: Suite = {
  offered: "azure/service/offered",
  async whyAbsent(session) {
    const { settings } = session.target;
    // Read first, so that a mistake in either option stops the run before anything is sent.
    const expected = samplesOf(settings).samples.length > 0;
    vaultAccessOf(settings);
    const { reply } = await session.send({ path: METADATA_PATH, anonymous: true });
    if (asList(jsonOf(reply).claims_supported).some((name) => asText(name).startsWith("x-ms-"))) return undefined;
    // Any identity provider has metadata and keys, so those alone count only when the user has brought evidence.
    if (
      expected &&
      (reply.status === 200 || (await session.send({ path: "/certs", anonymous: true })).reply.status === 200)
    )
      return undefined;
    return `GET ${METADATA_PATH} answered ${reply.status} and listed no claim of Azure Attestation.`;
  },
  probes: [...PROVIDER_PROBES, ...VAULT_PROBES],
  checks: [...PROVIDER_CHECKS, ...TOKEN_CHECKS, ...VAULT_CHECKS, ...RELEASE_CHECKS],
};
