import { once } from "node:events";
import { connect } from "node:net";
import OpenAI from "openai";
import { request } from "undici";
import { describe, expect, test } from "vitest";
import { parseMarkers } from "../protocols/web-search/markers.ts";
import { mockFor } from "../tests/support/targets.ts";
import { TNG_TWEAKS } from "./tng/tweaks.ts";

const model = "gpt-oss-120b";
const chatWith = (content, more) => ({ model, messages: [{ role: "user", content }], ...more });
const SEARCH = { web_search_options: {} };
const tools = [{ type: "web_search" }];

async function started(options) {
  const mock = await mockFor(options);
  const post = (body, headers, path = "/v1/chat/completions") =>
    request(mock.url + path, {
      method: "POST",
      headers: { authorization: "Bearer k", ...headers },
      body: typeof body === "string" ? body : JSON.stringify(body),
    });
  return { ...mock, post, client: new OpenAI({ baseURL: `${mock.url}/v1`, apiKey: "k", maxRetries: 0 }) };
}

const labelOf = (text, { start_index, end_index }) => [...text].slice(start_index, end_index).join("");

describe("the openai client", () => {
  test("reads a cited Chat reply, whole and streamed", async () => {
    const { client } = await started();
    const asked = chatWith("🧭 neap tides", SEARCH);
    const { message } = (await client.chat.completions.create(asked)).choices[0];
    expect(labelOf(message.content, message.annotations[0].url_citation)).toBe("Why the sea has tides");
    const deltas = [];
    for await (const chunk of await client.chat.completions.create({ ...asked, stream: true }))
      deltas.push(chunk.choices[0].delta);
    expect(deltas.map(({ content }) => content ?? "").join("")).toBe(message.content);
    expect(deltas.flatMap(({ annotations }) => annotations ?? [])).toEqual(message.annotations);
  });

  test("reads a cited response, whole and streamed", async () => {
    const { client } = await started();
    const asked = { model, input: "🧭 neap tides", tools, include: ["web_search_call.action.sources"] };
    for (const response of [
      await client.responses.create(asked),
      await client.responses.stream(asked).finalResponse(),
    ]) {
      const [call, message] = response.output;
      expect(call.action.sources[0]).toEqual({ type: "url", url: "https://almanac.example/tides" });
      expect(labelOf(message.content[0].text, message.content[0].annotations[0])).toBe("Why the sea has tides");
    }
  });

  test("continues a conversation, and the model repeats what it was told", async () => {
    const { client } = await started();
    const first = await client.responses.create({ model, input: "My word is heron. Look up sourdough.", tools });
    const second = await client.responses.create({ model, input: "What did I say?", previous_response_id: first.id });
    expect(second.output_text).toMatch(/heron.*kitchen\.example/s);
    const unstored = await client.responses.create({ model, input: "Hi", store: false });
    await expect(
      client.responses.create({ model, input: "Hi", previous_response_id: unstored.id }),
    ).rejects.toMatchObject({ status: 404 });
  });

  test("runs a function of its own between a scripted search and answer", async () => {
    const turns = [{ search: "tides" }, { calls: [{ name: "save", arguments: { n: 1 } }] }, { say: "Saved." }];
    const { client } = await started({ scenarios: [{ turns }] });
    const saved = [];
    const save = {
      name: "save",
      parameters: { type: "object" },
      parse: JSON.parse,
      function: (value) => saved.push(value),
    };
    const runner = client.chat.completions.runTools(
      chatWith("Go", { ...SEARCH, stream: true, tools: [{ type: "function", function: save }] }),
    );
    expect(await runner.finalContent()).toBe("Saved.");
    expect(saved).toEqual([{ n: 1 }]);
  });
});

test("usage comes as a real HTTP trailer", async () => {
  const { body, trailers } = await (await started()).post(chatWith("Hi", { stream: true }), {
    "x-tinfoil-request-usage-metrics": "true",
  });
  await body.text();
  expect(trailers["x-tinfoil-usage-metrics"]).toBe("prompt=4,completion=3,total=7,model=gpt-oss-120b");
});

test("the same seed gives the same bytes, and another seed other ids", async () => {
  const bytes = async (seed) =>
    (
      await (
        await started({ seed })
      ).post(chatWith("tides", { ...SEARCH, stream: true }), { "x-tinfoil-events": "web_search" })
    ).body.text();
  const [first, again, other] = await Promise.all([7, 7, 8].map(bytes));
  expect(again).toBe(first);
  expect(other).not.toBe(first);
});

test("max_age_hours and an end date keep only what they should", async () => {
  const { post } = await started();
  const sources = async (web_search_options) => {
    const { choices } = await (
      await post(chatWith("bees", { web_search_options }), { "x-tinfoil-events": "code_execution, WEB_SEARCH" })
    ).body.json();
    return parseMarkers(choices[0].message.content).markers[1].payload.sources?.map(({ url }) => url);
  };
  expect(await sources({ max_age_hours: 3 })).toEqual(["https://daily.example/live/ferry"]);
  expect(await sources({ max_age_hours: 1 })).toBeUndefined();
  expect(await sources({ start_published_date: "2024-12-31", end_published_date: "2024-12-31" })).toEqual([
    "https://journal.example/papers/bee-navigation",
  ]);
});

test("a model's own citation tokens become links", async () => {
  const { client } = await started({
    scenarios: [{ turns: [{ search: "neap tides" }, { say: "See 【1†L2-L3】 and 【99】." }] }],
  });
  const { output_text } = await client.responses.create({ model, input: "Go", tools });
  expect(output_text).toBe("See [Why the sea has tides](https://almanac.example/tides) and 【99】.");
});

describe("refusals", () => {
  test.each([
    ["{", 400, /must be JSON/],
    [`{"model":"${model}","x":${"[".repeat(100_000)}${"]".repeat(100_000)}}`, 400, /64 levels deep/],
    [{ messages: [] }, 400, /`model` must be/],
    [{ model, messages: [{ role: "robot" }] }, 400, /`messages\[0\].role` must be one of/],
    [{ model, messages: [{ role: "user", content: [null] }] }, 400, /`messages\[0\].content`/],
    [chatWith("Hi", { tools: [{ type: "function" }] }), 400, /`tools\[0\]`/],
    [{ ...chatWith("Hi"), model: "nope" }, 404, /The mock has gpt-oss-120b/],
  ])("case %# names its cause", async (body, status, message) => {
    const reply = await (await started()).post(body);
    expect([reply.statusCode, (await reply.body.json()).error.message]).toEqual([
      status,
      expect.stringMatching(message),
    ]);
  });

  test("only the set key is accepted", async () => {
    const { post } = await started({ apiKey: "right" });
    const statuses = await Promise.all(
      ["Bearer right", "Bearer wrong", "Bearer "].map(
        async (authorization) => (await post(chatWith("Hi"), { authorization })).statusCode,
      ),
    );
    expect(statuses).toEqual([200, 401, 401]);
  });

  test("an oversized request is refused before its body is sent", async () => {
    const socket = connect(Number(new URL((await started()).url).port), "127.0.0.1");
    socket.write(
      "POST /v1/responses HTTP/1.1\r\nhost: a\r\nauthorization: Bearer k\r\ncontent-length: 999999999\r\n\r\n{",
    );
    expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 413/);
    socket.destroy();
  });
});

test("it goes on serving after clients abort, and remembers a bounded number of requests", async () => {
  const { post, enclave } = await started({ scenarios: [{ match: { prompt: "slow" }, timing: { deltaMs: 5 } }] });
  for (let count = 0; count < 5; count++)
    (await post(chatWith("slow", { ...SEARCH, stream: true }))).body.on("error", () => {}).destroy();
  const ids = [];
  for (let count = 0; count < 510; count++)
    ids.push((await (await post({ model, input: "Hi" }, {}, "/v1/responses")).body.json()).id);
  expect(enclave.inference.journal().length).toBeLessThanOrEqual(500);
  const statusOf = async (id) =>
    (await post({ model, input: "Hi", previous_response_id: id }, {}, "/v1/responses")).statusCode;
  expect([await statusOf(ids.at(-1)), await statusOf(ids[0])]).toEqual([200, 404]);
});

describe("outages", () => {
  const statusesOf = async (faults, count) => {
    const { post } = await started({ faults, seed: 3 });
    const statuses = [];
    while (statuses.length < count) statuses.push((await post(chatWith("Hi"))).statusCode);
    return statuses;
  };

  test("hit only the nth reply, or a seeded share", async () => {
    expect(await statusesOf(["server-error@2", "bad-gateway@3", { id: "overloaded", nth: 4 }], 5)).toEqual([
      200, 500, 502, 503, 200,
    ]);
    const share = await statusesOf(["rate-limited@25%"], 80);
    expect(share).toEqual(await statusesOf(["rate-limited@25%"], 80));
    expect(share.filter((status) => status === 429).length).toSatisfy((hits) => hits > 10 && hits < 30);
  });

  test("reach the openai client as the errors that an app must handle", async () => {
    const stream = async (fault, options) =>
      (await started({ faults: [fault] })).client.chat.completions
        .stream(chatWith("Tell me more"), options)
        .finalContent();
    await expect(stream("rate-limited")).rejects.toSatisfy(
      (error) => error.status === 429 && error.headers.get("retry-after") === "1",
    );
    await expect(stream("cut-mid-stream")).rejects.toThrow(/terminated/);
    await expect(stream("model-breaks-off")).rejects.toThrow(/broke off/);
    for (const fault of ["stall", "slow"])
      await expect(stream(fault, { signal: AbortSignal.timeout(300) })).rejects.toThrow(/abort|finish_reason/i);
  });

  test("Exa down is a failed call", async () => {
    const { output } = await (await started({ faults: ["exa-down"] })).client.responses.create({
      model,
      input: "tides",
      tools,
    });
    expect(output[0]).toMatchObject({ status: "failed", _tinfoil: { error: { code: "tool_error" } } });
  });

  test("a mistyped choice is explained", async () => {
    await expect(mockFor({ faults: ["rate-limted"] })).rejects.toThrow('Did you mean "rate-limited"?');
    await expect(mockFor({ faults: ["crlf"] })).rejects.toThrow("Pass it as a quirk");
    const tunnelFault = TNG_TWEAKS.tweaks[0].id;
    await expect(mockFor({ faults: [`${tunnelFault}@2`] })).rejects.toThrow("Drop the @");
    await expect(mockFor({ faults: ["slow@0"] })).rejects.toThrow("slow@3 for the third");
  });
});
