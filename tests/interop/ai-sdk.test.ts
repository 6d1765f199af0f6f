import { createOpenAI } from "@ai-sdk/openai";
import { generateText, streamText } from "ai";
import { describe, expect, test } from "vitest";
import { createMockEnclave } from "../../entries/index.ts";

const URLS = ["https://almanac.example/tides", "https://journal.example/bees"];

const MODES = {
  whole: generateText,
  async streamed(options) {
    const errors = [];
    const result = streamText({ ...options, onError: ({ error }) => void errors.push(error) });
    const [text, sources, toolResults] = await Promise.all([result.text, result.sources, result.toolResults]);
    expect(errors).toEqual([]);
    return { text, sources, toolResults };
  },
};

describe.each(Object.entries(MODES))("the Vercel AI SDK, %s", (_, generate) => {
  test("reads citations and search calls from Responses", async () => {
    const mock = createMockEnclave({ scenarios: ["several-searches"] });
    const openai = createOpenAI(mock.clientOptions);
    const tools = { web_search: openai.tools.webSearch({}) };
    const { text, sources, toolResults } = await generate({
      model: openai.responses("gpt-oss-120b"),
      prompt: "Hi",
      tools,
    });
    expect(text).toBe(mock.journal()[0].reply.text);
    expect(sources.map(({ url }) => url)).toEqual(URLS);
    expect(toolResults.map(({ output }) => output)).toMatchObject([
      { action: { type: "search", query: "what causes tides" }, sources: [{ url: URLS[0] }] },
      { action: { type: "search", query: "how bees navigate" }, sources: [{ url: URLS[1] }] },
    ]);
  });

  test("reads citations from Chat Completions", async () => {
    const mock = createMockEnclave({ scenarios: ["several-searches"] });
    // The provider has no setting for search on this API.
    const fetch = (url, init) =>
      mock.fetch(url, { ...init, body: JSON.stringify({ ...JSON.parse(init.body), web_search_options: {} }) });
    const model = createOpenAI({ ...mock.clientOptions, fetch }).chat("gpt-oss-120b");
    expect((await generate({ model, prompt: "Hi" })).sources.map(({ url }) => url)).toEqual(URLS);
  });
});
