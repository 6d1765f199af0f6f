export { type FoundMarker, type MarkedText, MarkerParser, parseMarkers } from "../protocols/web-search/markers.ts";
export {
  type ParsedUsageMetrics,
  parseUsageMetrics,
  type UsageMetrics,
} from "../protocols/web-search/usage-metrics.ts";
export { REQUIREMENTS, type RequirementId } from "../spec/catalogue.ts";
export type {
  ChatChunk,
  ChatCompletion,
  ErrorBody,
  OutputItem,
  ResponseEvent,
  ResponseObject,
} from "../spec/core/types.generated.ts";
export type { Report } from "../spec/reports/types.generated.ts";
export type { Requirement } from "../spec/requirement.ts";
export type { Scenario } from "../spec/scenarios/types.generated.ts";
export { SCHEMAS, type SchemaTypes } from "../spec/schemas.generated.ts";
export { isValid, type SchemaName, validate } from "../spec/validate.ts";
export type { SchemaProblem } from "../spec/validator.ts";
export type {
  CallItem,
  ChatAnnotation,
  Marker,
  ResponsesAnnotation,
  SearchAction,
  SearchOptions,
  Sidecar,
} from "../spec/web-search/types.generated.ts";
