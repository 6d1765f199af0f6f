import type { AreaTweaks } from "../tweak.ts";
import { CALL_FAULTS } from "./faults/calls.ts";
import { CITATION_FAULTS } from "./faults/citations.ts";
import { MARKER_FAULTS } from "./faults/markers.ts";
import { OPTION_FAULTS } from "./faults/options.ts";
import { PRIVACY_FAULTS } from "./faults/privacy.ts";
import { SAFEGUARD_FAULTS } from "./faults/safeguards.ts";
import { SEARCH_FAULTS } from "./faults/search.ts";
import { USAGE_FAULTS } from "./faults/usage.ts";
import { WEB_SEARCH_QUIRKS } from "./quirks.ts";

export const WEB_SEARCH_TWEAKS: AreaTweaks = {
  tweaks: [
    ...SEARCH_FAULTS,
    ...CITATION_FAULTS,
    ...CALL_FAULTS,
    ...MARKER_FAULTS,
    ...USAGE_FAULTS,
    ...SAFEGUARD_FAULTS,
    ...OPTION_FAULTS,
    ...PRIVACY_FAULTS,
    ...WEB_SEARCH_QUIRKS,
  ],
  suites: ["core", "web-search"],
  // Taps apply in this order, so that the filter stays on for a null key too, as it does in the source.
  asBuilt: [
    "null-injection-key-ignored",
    "pii-always-on",
    "injection-always-on",
    "pii-fails-open",
    "failed-fetch-completes",
    "max-age-is-cache-age",
    "default-tier-is-smaller",
    "model-overrules-options",
    "end-date-is-midnight",
    "flat-country-used",
    "history-not-stored",
    "final-output-rebuilt",
    "token-limit-fails",
    "searching-when-blocked",
    "finish-reason-only-at-end",
    "lean-responses",
    "empty-title-left-out",
    "done-events-lack-citations",
    "done-events-keep-raw-text",
    "parentheses-break-citation",
    "rich-sources",
    "overlapping-fetches",
    "six-categories",
  ],
};
