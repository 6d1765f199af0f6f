// The app that the manual's examples test.
import type { CallItem } from "enclave-conform/spec";
import type OpenAI from "openai";

export async function renderAnswer(client: OpenAI, question: string): Promise<string> {
  const request = {
    model: "gpt-oss-120b",
    input: question,
    tools: [{ type: "web_search" as const }],
    pii_check_options: {},
  };
  const { output, output_text } = await client.responses.create(request);
  const blocked = output.some((item) => (item as unknown as CallItem)._tinfoil?.status === "blocked");
  return `${blocked ? "<aside>Search blocked</aside>" : ""}<p>${output_text.replaceAll("<", "&lt;")}</p>`;
}
