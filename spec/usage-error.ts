import { closest, distance } from "fastest-levenshtein";

/** The user's input is wrong. The message names the cause and the next step, and is shown without a stack. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** Stands in for a function in the browser build. */
export function needsNode(what: string): () => Promise<never> {
  return () =>
    Promise.reject(new UsageError(`${what} needs Node. In a browser, use the mock's fetch or msw handlers.`));
}

/** The candidate that a typo most likely meant, if one is close enough. */
export function nearest(typed: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const best = closest(typed, candidates);
  return distance(typed, best) <= Math.max(2, typed.length / 3) ? best : undefined;
}

const LONGEST_LIST_SHOWN = 20;

/** Finds an item by id, or explains which ids exist. */
export function pickById<T extends { readonly id: string }>(kind: string, id: string, items: readonly T[]): T {
  const found = items.find((item) => item.id === id);
  if (found) return found;
  const ids = items.map((item) => item.id);
  const guess = nearest(id, ids);
  const valid =
    ids.length <= LONGEST_LIST_SHOWN ? `Valid: ${ids.join(", ")}.` : "`enclave-conform list` shows the valid ones.";
  throw new UsageError(`Unknown ${kind} ${JSON.stringify(id)}.${guess ? ` Did you mean "${guess}"?` : ""} ${valid}`);
}

/** The message of anything thrown, with the causes behind it. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const cause = error instanceof AggregateError ? error.errors[0] : error.cause;
  const behind = cause === undefined ? "" : describeError(cause);
  return error.message.includes(behind) ? error.message : [error.message, behind].filter(Boolean).join(": ");
}
