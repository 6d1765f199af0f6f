/** Uploads `[name, content]` pairs to a mock's conversion endpoint, as a browser would. */
export async function convertWith(url: string, files: readonly [string, BlobPart][], mode = "") {
  const form = new FormData();
  for (const [name, content] of files) form.append("files", new Blob([content]), name);
  const reply = await fetch(`${url}/v1/convert/file?mode=${mode}`, {
    method: "POST",
    headers: { authorization: "Bearer test" },
    body: form,
  });
  return { status: reply.status, body: await reply.json() };
}
