/** The value of `X-Tinfoil-Usage-Metrics`. */
export interface UsageMetrics {
  readonly prompt: number;
  readonly completion: number;
  readonly total: number;
  readonly cached_prompt_tokens?: number;
  readonly uncached_prompt_tokens?: number;
  readonly model?: string;
  readonly web_search_calls?: number;
  /** A decimal, kept as text so that no digit is lost. */
  readonly cost_usd?: string;
}

export type ParsedUsageMetrics = { readonly metrics: UsageMetrics } | { readonly problem: string };

const REQUIRED = ["prompt", "completion", "total"];
const COUNTS = [...REQUIRED, "cached_prompt_tokens", "uncached_prompt_tokens", "web_search_calls"];

/** Never throws. Unknown keys are kept as text. */
export function parseUsageMetrics(value: string): ParsedUsageMetrics {
  const fields = new Map<string, string | number>();
  for (const pair of value.split(",")) {
    const [, key, text = ""] = /^(\w+)=(.*)$/s.exec(pair.trim()) ?? [];
    if (key === undefined) return { problem: "a part is not key=value" };
    if (fields.has(key)) return { problem: `${key} comes twice` };
    if (COUNTS.includes(key) && !/^\d{1,15}$/.test(text)) return { problem: `${key} is not a count` };
    if (key === "cost_usd" && !/^\d+(\.\d+)?$/.test(text)) return { problem: "cost_usd is not a plain decimal" };
    fields.set(key, COUNTS.includes(key) ? Number(text) : text);
  }
  const missing = REQUIRED.find((key) => !fields.has(key));
  if (missing) return { problem: `${missing} is missing` };
  return { metrics: Object.fromEntries(fields) as unknown as UsageMetrics };
}

export function formatUsageMetrics(metrics: UsageMetrics): string {
  return (
    Object.entries(metrics)
      .filter(([, value]) => value !== undefined)
      // A model's name is the caller's text, and must not add a pair or a header.
      .map(([key, value]) => `${key}=${String(value).replace(/[^\x21-\x7e]|,/g, "_")}`)
      .join(",")
  );
}
