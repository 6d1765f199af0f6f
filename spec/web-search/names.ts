// Names on the wire. Header names are in lower case.
export const EVENTS_HEADER = "x-tinfoil-events";
export const USAGE_REQUEST_HEADER = "x-tinfoil-request-usage-metrics";
export const USAGE_HEADER = "x-tinfoil-usage-metrics";
export const INCLUDE_SOURCES = "web_search_call.action.sources";
export const BLOCKED_CODE = "blocked_by_safety_filter";
export const TOOL_ERROR_CODE = "tool_error";
