import { createMockEnclave } from "enclave-conform";
import OpenAI from "openai";
import { renderAnswer } from "./app.js";

test.each(["fetch", "socket"])("my UI shows a blocked search, through %s", async (way) => {
  const mock = createMockEnclave({ scenarios: [{ match: { prompt: "never" } }, "blocked-search"] });
  const options = way === "fetch" ? mock.clientOptions : { baseURL: `${(await mock.listen()).url}/v1`, apiKey: "any" };
  expect(await renderAnswer(new OpenAI(options), "Who is this?")).toContain("Search blocked");
  await mock.close();
});
