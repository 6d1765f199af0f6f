import { request } from "undici";
import { expect, test } from "vitest";
import { finished, spawnCli, spawnMock } from "./support/cli.ts";
import { posting, searchBody } from "./support/requests.ts";

test("the control API scripts a running mock, and is closed to web pages", async () => {
  const { url, control } = await spawnMock(["--scenario", "cited-answer", "--strict"]);
  const call = async (method, path, body, headers) => {
    const reply = await request(control + path, { method, body, headers });
    const text = await reply.body.text();
    return { status: reply.statusCode, ...(text && JSON.parse(text)) };
  };
  const ask = async () => (await fetch(...posting(searchBody("chat"), {}, url))).status;
  const lastEntry = async () => (await call("GET", "/journal")).entries.at(-1);

  expect(await call("PUT", "/scenarios", '[{"match": {"api": "responses"}}, "blocked-search"]')).toEqual({
    status: 204,
  });
  await ask();
  expect(await lastEntry()).toMatchObject({
    scenario: "blocked-search",
    exa: [],
    reply: { calls: [{ status: "blocked" }] },
  });
  await call("PUT", "/scenarios", "turns:\n  - say: From YAML.\n");
  await call("PUT", "/faults", '[{"id": "rate-limited", "nth": 1}]');
  expect([await ask(), await ask(), (await lastEntry()).reply.text]).toEqual([429, 200, "From YAML."]);

  for (const [path, body, message] of [
    ["/scenarios", '["no-search",\n{"trns": []}]', 'body:2: unknown key $[1].trns. Did you mean "turns"?'],
    ["/scenarios", '["../secret.yaml"]', "looks like a file"],
    ["/faults", '["rate-limted"]', 'Did you mean "rate-limited"?'],
    ["/faults", '["atls-relayed-quote"]', "mock --atlas"],
    ["/quirks", "[7]", "is an id"],
    ["/quirks", "", "The body is empty"],
  ]) {
    expect(await call("PUT", path, body)).toMatchObject({
      status: 400,
      error: { message: expect.stringContaining(message) },
    });
  }
  for (const headers of [
    { origin: "https://page.example" },
    { origin: "null" },
    { "sec-fetch-site": "same-site" },
    { host: "rebound.example" },
  ]) {
    expect((await call("POST", "/reset", undefined, headers)).status).toBe(403);
    expect((await call("GET", "/journal", undefined, headers)).status).toBe(403);
  }
  expect((await lastEntry()).reply.text).toBe("From YAML.");
  expect((await fetch(`${url}/journal`)).status).toBe(404);

  await call("PUT", "/scenarios", "[]");
  expect(await ask()).toBe(400);
  await call("POST", "/reset");
  expect(await call("GET", "/journal")).toEqual({ status: 200, formatVersion: 1, entries: [] });
  await ask();
  expect((await lastEntry()).scenario).toBe("cited-answer");

  const second = await finished(spawnCli(["mock", "--control-port", new URL(control).port]));
  expect(second).toMatchObject({ code: 2, stderr: expect.stringContaining("Cannot listen") });
});
