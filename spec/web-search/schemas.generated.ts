// Generated from schemas/ by `pnpm generate`. Do not edit.

import actionSchema from "./schemas/action.json" with { type: "json" };
import callErrorSchema from "./schemas/call-error.json" with { type: "json" };
import callItemSchema from "./schemas/call-item.json" with { type: "json" };
import chatAnnotationSchema from "./schemas/chat-annotation.json" with { type: "json" };
import chatSearchRequestSchema from "./schemas/chat-search-request.json" with { type: "json" };
import exaContentsRequestSchema from "./schemas/exa-contents-request.json" with { type: "json" };
import exaErrorSchema from "./schemas/exa-error.json" with { type: "json" };
import exaReplySchema from "./schemas/exa-reply.json" with { type: "json" };
import exaSearchRequestSchema from "./schemas/exa-search-request.json" with { type: "json" };
import markerSchema from "./schemas/marker.json" with { type: "json" };
import piiReportSchema from "./schemas/pii-report.json" with { type: "json" };
import responsesAnnotationSchema from "./schemas/responses-annotation.json" with { type: "json" };
import responsesSearchRequestSchema from "./schemas/responses-search-request.json" with { type: "json" };
import searchOptionsSchema from "./schemas/search-options.json" with { type: "json" };
import sidecarSchema from "./schemas/sidecar.json" with { type: "json" };

export const WEB_SEARCH_SCHEMAS: Readonly<
  Record<
    | "web-search/schemas/action.json"
    | "web-search/schemas/call-error.json"
    | "web-search/schemas/call-item.json"
    | "web-search/schemas/chat-annotation.json"
    | "web-search/schemas/chat-search-request.json"
    | "web-search/schemas/exa-contents-request.json"
    | "web-search/schemas/exa-error.json"
    | "web-search/schemas/exa-reply.json"
    | "web-search/schemas/exa-search-request.json"
    | "web-search/schemas/marker.json"
    | "web-search/schemas/pii-report.json"
    | "web-search/schemas/responses-annotation.json"
    | "web-search/schemas/responses-search-request.json"
    | "web-search/schemas/search-options.json"
    | "web-search/schemas/sidecar.json",
    object
  >
> = {
  "web-search/schemas/action.json": actionSchema,
  "web-search/schemas/call-error.json": callErrorSchema,
  "web-search/schemas/call-item.json": callItemSchema,
  "web-search/schemas/chat-annotation.json": chatAnnotationSchema,
  "web-search/schemas/chat-search-request.json": chatSearchRequestSchema,
  "web-search/schemas/exa-contents-request.json": exaContentsRequestSchema,
  "web-search/schemas/exa-error.json": exaErrorSchema,
  "web-search/schemas/exa-reply.json": exaReplySchema,
  "web-search/schemas/exa-search-request.json": exaSearchRequestSchema,
  "web-search/schemas/marker.json": markerSchema,
  "web-search/schemas/pii-report.json": piiReportSchema,
  "web-search/schemas/responses-annotation.json": responsesAnnotationSchema,
  "web-search/schemas/responses-search-request.json": responsesSearchRequestSchema,
  "web-search/schemas/search-options.json": searchOptionsSchema,
  "web-search/schemas/sidecar.json": sidecarSchema,
};
