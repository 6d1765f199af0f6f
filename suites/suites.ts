import { ATLAS } from "./atlas/index.ts";
import { ATLAS_PROXY } from "./atlas-proxy/index.ts";
import { ATTESTATION } from "./attestation/index.ts";
import { AZURE } from "./azure/index.ts";
import { CORE } from "./core/index.ts";
import { DOCUMENTS } from "./documents/index.ts";
import type { SuiteEntry } from "./suite.ts";
import { TNG } from "./tng/index.ts";
import { WEB_SEARCH } from "./web-search/index.ts";

export const SUITES: readonly SuiteEntry[] = [
  // One line a suite.
  CORE,
  WEB_SEARCH,
  DOCUMENTS,
  ATTESTATION,
  AZURE,
  ATLAS,
  ATLAS_PROXY,
  TNG,
];
