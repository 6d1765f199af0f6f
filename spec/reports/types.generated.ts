// Generated from schemas/ by `pnpm generate`. Do not edit.

export type Status = "pass" | "fail" | "inconclusive" | "skip" | "error";

/**
 * The type of each schema file.
 */
export interface ReportsDocuments {
  "report.json": Report;
}
/**
 * The outcome of one run: report.json.
 */
export interface Report {
  formatVersion: 1;
  tool: {
    name: string;
    version: string;
    [k: string]: unknown;
  };
  run: RunFacts;
  suites: SuiteOutcome[];
  results: Result[];
  [k: string]: unknown;
}
export interface RunFacts {
  target: string;
  profile: string;
  model?: string;
  seed: number;
  mode: "black-box" | "wired" | "replay" | "client";
  transport?: string;
  /**
   * Whether evidence was judged under a test root.
   */
  synthetic: boolean;
  startedAt: string;
  durationMs: number;
  requests: number;
  tokens: number;
  shard?: {
    index: number;
    count: number;
    [k: string]: unknown;
  };
  /**
   * The patterns that narrowed the run.
   */
  only?: string[];
  /**
   * The run was stopped, and the report is partial.
   */
  interrupted?: boolean;
  /**
   * Probes that could not run. Any entry makes the run incomplete.
   */
  errors: RunError[];
  [k: string]: unknown;
}
export interface RunError {
  probe: string;
  message: string;
  [k: string]: unknown;
}
export interface SuiteOutcome {
  id: string;
  /**
   * Why the target does not offer it.
   */
  absent?: string;
  [k: string]: unknown;
}
export interface Result {
  id: string;
  suite: string;
  level: "must" | "should";
  status: Status;
  rule: string;
  source: {
    title: string;
    url: string;
    [k: string]: unknown;
  };
  /**
   * How often the rule was seen to hold.
   */
  sightings: number;
  /**
   * Why the status is inconclusive, skip or error.
   */
  reason?: string;
  /**
   * The first few, the smallest case first.
   */
  failures: Failure[];
  [k: string]: unknown;
}
export interface Failure {
  wanted: string;
  seen: string;
  /**
   * The event of the stream, counted from 1.
   */
  event?: number;
  path?: string;
  /**
   * A stretch of text, in code points.
   */
  span?: {
    text: string;
    start: number;
    end: number;
    [k: string]: unknown;
  };
  probe?: string;
  /**
   * Whether the request was made smaller after it first failed.
   */
  shrunk?: boolean;
  /**
   * The arguments of the command that repeats it.
   */
  repeat?: string[];
  exchange?: SavedExchange;
  [k: string]: unknown;
}
/**
 * With secrets removed.
 */
export interface SavedExchange {
  startedAt: string;
  durationMs: number;
  request: {
    method: string;
    url: string;
    headers: {
      [k: string]: string;
    };
    body: SavedBody;
    [k: string]: unknown;
  };
  reply: {
    status: number;
    headers: {
      [k: string]: string;
    };
    trailers: {
      [k: string]: string;
    };
    body: SavedBody;
    arrivals?: {
      end: number;
      atMs: number;
      [k: string]: unknown;
    }[];
    [k: string]: unknown;
  };
  [k: string]: unknown;
}
export interface SavedBody {
  text: string;
  /**
   * Present when the body is not UTF-8 text.
   */
  encoding?: "base64";
  /**
   * The size before any clipping.
   */
  bytes: number;
  clipped?: boolean;
  [k: string]: unknown;
}
