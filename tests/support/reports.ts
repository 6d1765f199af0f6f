/** A result for each `id: status` pair. An id that ends in "?" is a `should`. */
export function sampleReport(statuses, run = {}) {
  const results = Object.entries(statuses).map(([name, given]) => {
    const { status, ...rest } = typeof given === "string" ? { status: given } : given;
    return {
      id: name.replace("?", ""),
      suite: name.split("/")[0],
      level: name.endsWith("?") ? "should" : "must",
      status,
      rule: "A `rule`.",
      source: { title: "A guide", url: "https://guide.example/" },
      sightings: status === "pass" ? 1 : 0,
      failures: status === "fail" ? [{ wanted: "this", seen: "that", probe: "a/probe" }] : [],
      reason: ["pass", "fail"].includes(status) ? undefined : `It is ${status}.`,
      ...rest,
    };
  });
  return {
    formatVersion: 1,
    tool: { name: "enclave-conform", version: "0.1.0" },
    run: {
      target: "https://enclave.example",
      profile: "tinfoil-r1",
      seed: 1,
      mode: "black-box",
      synthetic: false,
      startedAt: "2026-01-01T00:00:00.000Z",
      durationMs: 1000,
      requests: 1,
      tokens: 1,
      probes: ["a/probe"],
      errors: [],
      ...run,
    },
    suites: [...new Set(results.map(({ suite }) => suite))].map((id) => ({ id })),
    results,
  };
}

export function sampleExchange({ request = {}, sent = "", reply = "" } = {}) {
  const body = (text) => ({ text, bytes: Buffer.byteLength(text) });
  return {
    startedAt: "2026-01-01T00:00:00.000Z",
    durationMs: 5,
    request: { method: "POST", url: "https://enclave.example/v1/responses", headers: {}, body: body(sent), ...request },
    reply: { status: 200, headers: {}, trailers: {}, body: body(reply) },
  };
}

export const HOSTILE = [
  "::error::first",
  "</pre></details></title></script><script>document.title='taken'</script><img src=x onerror=alert(1)>",
  '"><svg onload=alert(1)> ]]> &amp; <!--',
  "| a \\| cell | ![alt](https://tracker.example/x.png) [link](javascript:alert(1)) www.spam.example @someone",
  "```",
  "# heading ` ``",
  "::error::second ##[error]third ##vso[task.complete]",
  "\u001b[2J\u0007\u0000\r\u0085\u2028\u202e\uffff\ud800",
  "'; touch taken; ' \"$(touch taken)\" `touch taken` \\' !!",
].join("\n");

/** The report with `text` in every place where its schema allows any string. */
export function withEveryString(report, text) {
  const fixed = ["status", "level", "mode", "state", "kind", "encoding", "startedAt"];
  return JSON.parse(JSON.stringify(report), (key, value) => {
    if (key === "headers" || key === "trailers") return { [text]: text };
    return typeof value === "string" && !fixed.includes(key) ? text : value;
  });
}
