const MIB = 2 ** 20;

/** How much of a target's reply the grader will take. JSON depth is `MAX_JSON_DEPTH`. */
export const LIMITS = {
  /** After decompression. */
  replyBytes: 8 * MIB,
  lineLength: 2 * MIB,
  events: 50_000,
  /** Objects, lists and their members: in one JSON text, and in one stream. */
  jsonValues: 50_000,
  streamJsonValues: 1_000_000,
  /** How long a stream may stay open after its last event. */
  lingerMs: 3000,
} as const;
