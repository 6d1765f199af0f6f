export const KEY = "sk-7c1f0e9ab45d3826";
export const MARKERS = { "x-tinfoil-events": "web_search" };
export const USAGE = { "x-tinfoil-request-usage-metrics": "true" };

/** A request with search and both safeguards on. */
export function searchBody(api: "chat" | "responses", stream = false, prompt = "Why are there tides? 🌊"): object {
  const shared = { model: "gpt-oss-120b", stream, pii_check_options: {}, prompt_injection_check_options: {} };
  return api === "chat"
    ? { ...shared, messages: [{ role: "user", content: prompt }], web_search_options: {} }
    : { ...shared, input: prompt, tools: [{ type: "web_search" }], include: ["web_search_call.action.sources"] };
}

/** The arguments of `fetch` that send a body to its API. */
export function posting(body: object, headers = {}, url = "http://enclave.invalid"): [string, RequestInit] {
  return [
    url + ("messages" in body ? "/v1/chat/completions" : "/v1/responses"),
    {
      method: "POST",
      headers: { authorization: `Bearer ${KEY}`, "content-type": "application/json", ...headers },
      body: JSON.stringify(body),
    },
  ];
}
