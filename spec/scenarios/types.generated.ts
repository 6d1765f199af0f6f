// Generated from schemas/ by `pnpm generate`. Do not edit.

/**
 * Several scenarios in one file. The first that matches a request plays.
 *
 * @minItems 1
 */
export type ScenarioList = Scenario[];

/**
 * The type of each schema file.
 */
export interface ScenariosDocuments {
  "scenario-list.json": ScenarioList;
  "scenario.json": Scenario;
}
/**
 * Scripts the mock's model, web and safeguards for the requests that it matches.
 */
export interface Scenario {
  /**
   * For editors; ignored.
   */
  $schema?: string;
  /**
   * The version of this format. Absent means 1.
   */
  formatVersion?: 1;
  name?: string;
  description?: string;
  match?: ScenarioMatch;
  /**
   * The model's turns after the user's last message. Past the last one, the default model takes over.
   */
  turns?: ScenarioTurn[];
  /**
   * Pages added to the fake web. One with a built-in page's URL replaces it.
   */
  pages?: WebPage[];
  /**
   * Set to false to search only `pages`.
   */
  builtInPages?: boolean;
  pii?: GuardOverrule;
  /**
   * The PII guard gives no verdict, so a filtered search fails.
   */
  piiGuardFails?: boolean;
  injection?: GuardOverrule;
  /**
   * What the vision model makes of scans and pictures. For each page, the first entry that fits counts.
   */
  ocr?: ScenarioOcr[];
  exaError?: ScenarioFailure;
  error?: ScenarioFailure;
  timing?: ScenarioTiming;
}
/**
 * All the given conditions must hold. With none, every request matches.
 */
export interface ScenarioMatch {
  api?: "chat" | "responses";
  stream?: boolean;
  model?: string;
  /**
   * Text that the user's last message contains, in any case.
   */
  prompt?: string;
  /**
   * A regular expression for the user's last message.
   */
  promptPattern?: string;
}
/**
 * A turn that neither searches nor fetches is the last of its request.
 */
export interface ScenarioTurn {
  reasoning?: string;
  /**
   * The model's text. `[label](source:2)` links to the second source that it was given.
   */
  say?: string;
  /**
   * A query, or several.
   */
  search?: string | string[];
  /**
   * Further arguments that the model passes with each search.
   */
  searchArguments?: {
    [k: string]: unknown;
  };
  /**
   * A URL to open, or several.
   */
  fetch?: string | string[];
  /**
   * Calls of the client's own functions.
   */
  calls?: ScenarioCall[];
  finish?: "stop" | "length" | "content_filter";
  /**
   * Prompt tokens reported as cached.
   */
  cachedTokens?: number;
  error?: ScenarioFailure;
  /**
   * The model's connection breaks after this turn's text.
   */
  cut?: boolean;
}
export interface ScenarioCall {
  name: string;
  arguments?: {
    [k: string]: unknown;
  };
}
export interface ScenarioFailure {
  status: number;
  message?: string;
  /**
   * Seconds, for the Retry-After header.
   */
  retryAfter?: number;
}
export interface WebPage {
  url: string;
  title?: string;
  text?: string;
  published?: string;
  /**
   * In place of `published`: its age on the mock's clock.
   */
  hoursOld?: number;
  author?: string;
  /**
   * It ranks higher for a user there.
   */
  country?: string;
  category?: string;
  /**
   * No search finds it, and fetching it fails.
   */
  dead?: boolean;
}
export interface GuardOverrule {
  /**
   * Text that holds one of these is flagged.
   */
  flag?: string[];
  /**
   * Text that holds one of these passes.
   */
  allow?: string[];
}
export interface ScenarioOcr {
  /**
   * Only for the file of this name.
   */
  file?: string;
  /**
   * Only for this page.
   */
  page?: number;
  /**
   * What OCR reads.
   */
  text?: string;
  /**
   * What `vision` adds to a page that has a text layer.
   */
  description?: string;
  /**
   * OCR fails, and the request with it.
   */
  fail?: boolean;
}
export interface ScenarioTiming {
  /**
   * The wait before the reply begins.
   */
  firstByteMs?: number;
  /**
   * How long each search or fetch takes.
   */
  toolMs?: number;
  /**
   * The wait before each piece of text.
   */
  deltaMs?: number;
}
