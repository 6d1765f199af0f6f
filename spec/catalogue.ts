import { ATLAS_REQUIREMENTS } from "./atlas/requirements.ts";
import { ATLAS_PROXY_REQUIREMENTS } from "./atlas-proxy/requirements.ts";
import { ATTESTATION_REQUIREMENTS } from "./attestation/requirements.ts";
import { AZURE_REQUIREMENTS } from "./azure/requirements.ts";
import { CORE_REQUIREMENTS } from "./core/requirements.ts";
import { DOCUMENTS_REQUIREMENTS } from "./documents/requirements.ts";
import { TNG_REQUIREMENTS } from "./tng/requirements.ts";
import { WEB_SEARCH_REQUIREMENTS } from "./web-search/requirements.ts";

/** Every requirement of every area. */
export const REQUIREMENTS = [
  // One line an area.
  ...CORE_REQUIREMENTS,
  ...WEB_SEARCH_REQUIREMENTS,
  ...DOCUMENTS_REQUIREMENTS,
  ...ATTESTATION_REQUIREMENTS,
  ...AZURE_REQUIREMENTS,
  ...ATLAS_REQUIREMENTS,
  ...ATLAS_PROXY_REQUIREMENTS,
  ...TNG_REQUIREMENTS,
] as const;

export type RequirementId = (typeof REQUIREMENTS)[number]["id"];
