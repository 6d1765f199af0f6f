import type { Fields } from "../../protocols/exchange.ts";
import type { ChatRequest } from "../../spec/core/types.generated.ts";
import type { ExaCall } from "../web-search/exa.ts";

/** One request to Chat Completions or Responses, and what it led to. */
export interface JournalEntry {
  /** What the client sent. */
  readonly request: { readonly path: string; readonly headers: Fields; readonly body: unknown };
  /** The name of the scenario that matched. */
  scenario?: string;
  /** What the model was asked, turn by turn. */
  readonly model: ChatRequest[];
  /** What Exa was asked. */
  readonly exa: ExaCall[];
}
