import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { spawnMock } from "../support/cli.ts";
import { venvProgram } from "../support/python.ts";

test("Python's openai reads citations and search calls, from scenarios that it loads itself", async () => {
  const { url, control } = await spawnMock();
  const script = fileURLToPath(new URL("openai_search.py", import.meta.url));
  const { stdout } = await promisify(execFile)(venvProgram(), [script, url, control]);
  const cited = [["潮汐のしくみ", "https://almanac.example/tides"]];
  const responses = { calls: [["what causes tides", "completed"]], cited };
  expect(JSON.parse(stdout)).toEqual({
    responses,
    responsesStream: responses,
    events: ["in_progress", "searching", "completed"].map((step) => `response.web_search_call.${step}`),
    chat: cited,
    chatStream: cited,
    blocked: ["failed", "blocked"],
  });
});
