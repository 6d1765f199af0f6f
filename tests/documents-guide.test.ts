// The examples of Tinfoil's document guide, through its SDK over both attested transports, and through `openai`.
import "../entries/tinfoil-trust.ts";
import OpenAI from "openai";
import { afterAll, describe, expect, it } from "vitest";
import { createMockEnclave } from "../entries/index.ts";
import { startTinfoilMock } from "../entries/tinfoil.ts";
import { validateDocuments } from "../spec/documents/validate.ts";
import { buildSample } from "../suites/documents/samples/build.ts";

const { SecureClient, TinfoilAI } = await import("tinfoil");

const sample = (extension, ...sections) => buildSample({ extension, seed: 1, sections, variant: "plain" });
const pdf = await sample("pdf", "prose", "scan", "table");
const TITLE = "# On ladder badger lagoon";
const SCANNED = "Handwritten minutes";
const scenarios = [{ ocr: [{ text: SCANNED }] }];

const attachment = ({ mediaType, bytes }, filename, fields = {}) => ({
  filename,
  file_data: `data:${mediaType};base64,${Buffer.from(bytes).toString("base64")}`,
  ...fields,
});
const onResponses = (model, file) => ({
  model,
  input: [
    {
      role: "user",
      content: [
        { type: "input_file", ...file },
        { type: "input_text", text: "Sum it up." },
      ],
    },
  ],
});
const onChat = (model, file) => ({
  model,
  messages: [
    {
      role: "user",
      content: [
        { type: "file", file },
        { type: "text", text: "Sum it up." },
      ],
    },
  ],
});

const tinfoil = await startTinfoilMock({ scenarios });
afterAll(() => tinfoil.close());

describe.each(["ehbp", "tls"])("the tinfoil SDK over %s", (transport) => {
  const client = new SecureClient({ ...tinfoil.sdkOptions, transport });
  const authorization = "Bearer test";

  async function convert(query, ...files) {
    const form = new FormData();
    for (const { bytes, mediaType, name } of files) form.append("files", new Blob([bytes], { type: mediaType }), name);
    const init = { method: "POST", headers: { authorization }, body: form };
    if (transport === "tls") {
      // This transport of the SDK would send a FormData as the text "[object FormData]".
      const encoded = new Response(form);
      init.headers["content-type"] = encoded.headers.get("content-type");
      init.body = await encoded.arrayBuffer();
    }
    return (await client.fetch(`/v1/convert/file${query}`, init)).json();
  }

  async function post(path, json) {
    const headers = { authorization, "content-type": "application/json" };
    return (await client.fetch(path, { method: "POST", headers, body: JSON.stringify(json) })).json();
  }

  it("converts one file", async () => {
    const result = await convert("", pdf);
    expect(result).toMatchObject({ status: "success", processing_time: expect.any(Number) });
    expect(result.document.md_content).toMatch(new RegExp(`^${TITLE}.*${SCANNED}.*\\| Name \\| Place \\|`, "s"));
  });

  it("converts several", async () => {
    const { documents } = await convert("", await sample("docx", "prose"), await sample("csv", "table"));
    expect(documents.map(({ md_content }) => md_content.split("\n")[0])).toEqual([TITLE, "| Name | Place | Count |"]);
  });

  it("hands the pages of `images` to a vision model", async () => {
    const { pages } = (await convert("?mode=images", pdf)).document;
    expect(pages.map(({ page, is_scanned, text }) => [page, is_scanned, text !== ""])).toEqual([
      [1, false, true],
      [2, true, false],
      [3, false, true],
    ]);
    const content = pages.flatMap(({ page, text, image }) => [
      { type: "text", text: `${page}: ${text}` },
      { type: "image_url", image_url: { url: `data:image/png;base64,${image}` } },
    ]);
    const answer = await post("/v1/chat/completions", { model: "kimi-k2-6", messages: [{ role: "user", content }] });
    expect(answer.choices[0].message.content).toContain(`1: ${TITLE}`);
  });

  it("attaches a file on Chat Completions", async () => {
    const answer = await post("/v1/chat/completions", onChat("gpt-oss-120b", attachment(pdf, "doc.pdf")));
    expect(answer.choices[0].message.content).toContain(TITLE);
  });

  it("attaches a file on Responses, and overrides the mode", async () => {
    const ai = new TinfoilAI({ ...tinfoil.sdkOptions, apiKey: "test", transport });
    const ask = async (fields) =>
      (await ai.responses.create(onResponses("gpt-oss-120b", attachment(pdf, "doc.pdf", fields)))).output_text;
    expect(await ask()).toContain(TITLE);
    expect((await ask({ tinfoil_mode: "vlm" })).split(SCANNED)).toHaveLength(4);
  });
});

describe.each([
  ["Chat Completions", (client, ...asked) => client.chat.completions.create(onChat(...asked))],
  ["Responses", (client, ...asked) => client.responses.create(onResponses(...asked))],
])("openai on %s", (_api, send) => {
  /** The parts that the model got, by the journal. */
  async function received(model, file) {
    const mock = createMockEnclave({ scenarios });
    await send(new OpenAI({ ...mock.clientOptions, maxRetries: 0 }), model, file);
    const [request] = mock.journal()[0].model;
    expect(validateDocuments("documents/schemas/file-input.json", file)).toEqual([]);
    expect(JSON.stringify(request)).not.toMatch(/tinfoil_mode|file_data/);
    return request.messages[0].content.map(({ text, image_url }) => text ?? image_url.url.slice(0, 27));
  }
  const IMAGE = "data:image/png;base64,iVBOR";
  const startsWith = (text) => expect.toSatisfy((part) => part.startsWith(text));

  it("gives a text-only model Markdown", async () => {
    expect(await received("gpt-oss-120b", attachment(pdf, "doc.pdf"))).toEqual([
      expect.stringMatching(new RegExp(`^\\[Attached file: doc.pdf\\]\n\n${TITLE}.*${SCANNED}`, "s")),
      "Sum it up.",
    ]);
  });

  it("gives a vision model each page's text and image", async () => {
    expect(await received("gemma4-31b", attachment(pdf, "doc.pdf", { tinfoil_mode: "auto" }))).toEqual([
      "[Attached file: doc.pdf]",
      startsWith(`Page 1:\n${TITLE}`),
      IMAGE,
      "Page 2 (scanned):",
      IMAGE,
      startsWith("Page 3:\n"),
      IMAGE,
      "Sum it up.",
    ]);
  });

  it("gives a vision model text alone when told to", async () => {
    expect(await received("kimi-k2-6", attachment(pdf, "doc.pdf", { tinfoil_mode: "text" }))).toHaveLength(2);
  });

  it("ignores the mode of an Office file", async () => {
    const file = attachment(await sample("docx", "prose"), "a.docx", { tinfoil_mode: "images" });
    for (const model of ["kimi-k2-6", "gpt-oss-120b"]) {
      expect(await received(model, file)).toEqual([startsWith(`[Attached file: a.docx]\n\n${TITLE}`), "Sum it up."]);
    }
  });

  it("passes on source code, by its media type", async () => {
    const file = attachment({ mediaType: "text/x-python", bytes: "print(1)" }, "main.py");
    expect(await received("gpt-oss-120b", file)).toEqual(["[Attached file: main.py]\n\nprint(1)", "Sum it up."]);
  });

  it.each([
    [{ tinfoil_mode: "images" }, 400, /needs a vision model, and "gpt-oss-120b"/],
    [{ tinfoil_mode: 7 }, 400, /tinfoil_mode` must be one of auto/],
    [{ file_id: "file-1" }, 400, /file_id` must be left out/],
    [{ file_data: "data:application/pdf,%PDF" }, 400, /file_data` must be the file in base64/],
    [{ file_data: "anVuaw==" }, 502, /Cannot convert "doc.pdf": it is not a PDF/],
  ])("refuses %j", async (fields, status, message) => {
    await expect(received("gpt-oss-120b", attachment(pdf, "doc.pdf", fields))).rejects.toMatchObject({
      status,
      message: expect.stringMatching(message),
    });
  });
});

it("openai finds the vision models", async () => {
  const { data } = await new OpenAI(createMockEnclave().clientOptions).models.list();
  expect(data.filter(({ multimodal }) => multimodal).map(({ id }) => id)).toEqual(["kimi-k2-6", "gemma4-31b"]);
});
