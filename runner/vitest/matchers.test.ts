import { expect } from "vitest";
import { enclaveFixture, matchers, test } from "../../entries/vitest.ts";
import { posting, searchBody } from "../../tests/support/requests.ts";

expect.extend(matchers);
const request = searchBody("chat", true);

test("toConform explains a broken must, and a broken should only when strict", async ({ enclave }) => {
  const ask = (fault) => {
    enclave.setFaults([fault]);
    return enclave.fetch(...posting(request));
  };
  await expect(expect(await ask("plain-text-stream")).toConform({ request })).rejects.toThrow(
    /core\/http\/content-type \(must\): fail\n.*wanted {2}text\/event-stream/s,
  );
  await expect(await ask("cut-mid-stream")).not.toConform({ request });
  const untidy = await ask("blank-line-before-done");
  await expect(untidy).toConform({ request });
  await expect(untidy).not.toConform({ request, strict: true });
  expect(await untidy.text()).toContain("[DONE]");
});

test("nothing passes unseen", async ({ enclave }) => {
  const sent = new Request(...posting(request));
  const reply = await enclave.fetch(sent.clone());
  await expect(reply).toMeetRequirement("core/chat/done-last", { request: sent });
  await expect(reply).not.toMeetRequirement("core/responses/lifecycle", { request: sent });
  enclave.setFaults(["server-error"]);
  await expect(expect(await enclave.fetch(sent.clone())).toConform({ request })).rejects.toThrow("refused: 500");
});

test("a mistake in the test is an error, also under .not", async ({ enclave }) => {
  const reply = await enclave.fetch(...posting(request));
  await expect(expect({}).not.toConform({ request })).rejects.toThrow("still unread");
  await expect(expect(reply).not.toConform()).rejects.toThrow("pass { request }");
  await expect(expect(reply).not.toMeetRequirement("core/chat/done-lst", { request })).rejects.toThrow(
    'Unknown requirement "core/chat/done-lst". Did you mean',
  );
  await expect(expect(reply).not.toMeetRequirement("core/chat", { request })).rejects.toThrow("Unknown requirement");
  await expect(expect(reply).not.toConform({ request, stict: true })).rejects.toThrow('Did you mean "strict"');
  const elsewhere = { request, profile: "openai" };
  await expect(expect(reply).not.toMeetRequirement("web-search/markers/same-action", elsewhere)).rejects.toThrow(
    "not in profile openai",
  );
});

test("a strict fixture fails for a request that matched nothing, even if its refusal was swallowed", async () => {
  const swallowing = async (enclave) => void (await enclave.fetch(...posting(request)));
  await expect(enclaveFixture({ strict: true })({}, swallowing)).rejects.toThrow("No scenario matches");
  await enclaveFixture({ strict: true, scenarios: ["no-search"] })({}, swallowing);
});

test.for([
  ["a reset", async (enclave) => enclave.reset()],
  [
    "more requests than the journal keeps",
    async (enclave) => {
      enclave.setScenarios([{ error: { status: 418 } }]);
      for (let sent = 0; sent < 501; sent++) await (await enclave.fetch(...posting(request))).text();
    },
  ],
])("a strict fixture remembers an unmatched request after %s", async ([, after]) => {
  const run = enclaveFixture({ strict: true })({}, async (enclave) => {
    await enclave.fetch(...posting(request));
    await after(enclave);
  });
  await expect(run).rejects.toThrow("No scenario matches");
});
