// A page that shows a streamed answer, with msw standing in for the service.
import { createMockEnclave } from "enclave-conform";
import { enclaveHandlers } from "enclave-conform/msw";
import { MarkerParser } from "enclave-conform/spec";
import { setupWorker } from "msw/browser";
import OpenAI from "openai";

const mock = createMockEnclave({ seed: 7 });
const started = setupWorker(
  ...enclaveHandlers("https://enclave.invalid/v1", mock),
  ...enclaveHandlers("/v1", mock),
).start();

async function show(request) {
  const client = new OpenAI({
    baseURL: "https://enclave.invalid/v1",
    apiKey: "any-key",
    dangerouslyAllowBrowser: true,
  });
  const parser = new MarkerParser();
  for await (const { choices } of await client.chat.completions.create(request, {
    headers: { "x-tinfoil-events": "web_search" },
  })) {
    const { text, markers } = parser.push(choices[0].delta.content ?? "");
    for (const { payload } of markers) document.querySelector("aside").append(`${payload.status} `);
    document.querySelector("main").append(text);
  }
}

Object.assign(globalThis, { mock, started, show });
