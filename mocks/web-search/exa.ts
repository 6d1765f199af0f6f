import type { Fields } from "../../protocols/exchange.ts";
import { type JsonObject, parseJson } from "../../protocols/json.ts";
import { baseUrlOf } from "../../protocols/url.ts";
import type { Job } from "../core/job.ts";
import { answerAsExa } from "./fake-exa.ts";

export interface ExaCall {
  readonly path: "/search" | "/contents";
  readonly headers: Fields;
  readonly body: JsonObject;
}

export interface ExaAnswer {
  readonly status: number;
  readonly body: unknown;
}

/** Gives `undefined` when Exa cannot be reached. */
export type Exa = (call: ExaCall, job: Job) => ExaAnswer | Promise<ExaAnswer | undefined>;

const TIMEOUT_MS = 30_000;

export const localExa: Exa = (call, { scenario, context, ids }) =>
  answerAsExa(call, { scenarios: [scenario], now: context.clock(), requestId: ids.next("") });

export function remoteExa(url: string): Exa {
  const base = baseUrlOf(url, "--exa-url");
  return async ({ path, headers, body }) => {
    try {
      const reply = await fetch(base + path, {
        method: "POST",
        headers,
        body: JSON.stringify(body),
        redirect: "error",
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      return { status: reply.status, body: parseJson(await reply.text()) };
    } catch {
      return undefined;
    }
  };
}
