// Generated from schemas/ by `pnpm generate`. Do not edit.

import { ATLAS_SCHEMAS } from "./atlas/schemas.generated.ts";
import type { AtlasDocuments } from "./atlas/types.generated.ts";
import { ATTESTATION_SCHEMAS } from "./attestation/schemas.generated.ts";
import type { AttestationDocuments } from "./attestation/types.generated.ts";
import { AZURE_SCHEMAS } from "./azure/schemas.generated.ts";
import type { AzureDocuments } from "./azure/types.generated.ts";
import { CORE_SCHEMAS } from "./core/schemas.generated.ts";
import type { CoreDocuments } from "./core/types.generated.ts";
import { DOCUMENTS_SCHEMAS } from "./documents/schemas.generated.ts";
import type { DocumentsDocuments } from "./documents/types.generated.ts";
import { EVIDENCE_SCHEMAS } from "./evidence/schemas.generated.ts";
import type { EvidenceDocuments } from "./evidence/types.generated.ts";
import { RECORDINGS_SCHEMAS } from "./recordings/schemas.generated.ts";
import type { RecordingsDocuments } from "./recordings/types.generated.ts";
import { REPORTS_SCHEMAS } from "./reports/schemas.generated.ts";
import type { ReportsDocuments } from "./reports/types.generated.ts";
import { SCENARIOS_SCHEMAS } from "./scenarios/schemas.generated.ts";
import type { ScenariosDocuments } from "./scenarios/types.generated.ts";
import { TNG_SCHEMAS } from "./tng/schemas.generated.ts";
import type { TngDocuments } from "./tng/types.generated.ts";
import { WEB_SEARCH_SCHEMAS } from "./web-search/schemas.generated.ts";
import type { WebSearchDocuments } from "./web-search/types.generated.ts";

type Under<Area extends string, Documents> = {
  [File in keyof Documents & string as `${Area}/schemas/${File}`]: Documents[File];
};

/** The type of each schema, by its path under `spec/`. */
export type SchemaTypes = Under<"atlas", AtlasDocuments> &
  Under<"attestation", AttestationDocuments> &
  Under<"azure", AzureDocuments> &
  Under<"core", CoreDocuments> &
  Under<"documents", DocumentsDocuments> &
  Under<"evidence", EvidenceDocuments> &
  Under<"recordings", RecordingsDocuments> &
  Under<"reports", ReportsDocuments> &
  Under<"scenarios", ScenariosDocuments> &
  Under<"tng", TngDocuments> &
  Under<"web-search", WebSearchDocuments>;

export const SCHEMAS: Readonly<Record<keyof SchemaTypes, object>> = {
  ...ATLAS_SCHEMAS,
  ...ATTESTATION_SCHEMAS,
  ...AZURE_SCHEMAS,
  ...CORE_SCHEMAS,
  ...DOCUMENTS_SCHEMAS,
  ...EVIDENCE_SCHEMAS,
  ...RECORDINGS_SCHEMAS,
  ...REPORTS_SCHEMAS,
  ...SCENARIOS_SCHEMAS,
  ...TNG_SCHEMAS,
  ...WEB_SEARCH_SCHEMAS,
};
