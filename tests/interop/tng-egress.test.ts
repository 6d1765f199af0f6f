import { afterAll, expect, test } from "vitest";
import { createMockTng } from "../../entries/tng.ts";
import { startMock } from "../../mocks/start.ts";
import { runConformance } from "../../runner/run.ts";
import { CARRIER_KEYS, freePort, startRealTng } from "../support/tng.ts";

const [modelPort, exaPort] = await Promise.all([freePort(), freePort()]);
const wiredService = await startMock({
  modelUrl: `http://127.0.0.1:${modelPort}`,
  exaUrl: `http://127.0.0.1:${exaPort}`,
});
const service = await startMock();
afterAll(() => Promise.all([wiredService.close(), service.close()]));

/** A real egress that attests through the fake agent's socket, with the settings that grade it. */
async function realEgress(mock, to, { carrier, model = "background-check", direction = "one-way", keys }) {
  const { aa_provider: _provider, asr_addr: _address, ...attest } = mock.attest;
  const egress = await startRealTng("egress", to, {
    ...CARRIER_KEYS[carrier],
    ...(direction !== "reverse" && { attest: { ...attest, aa_addr: `unix://${mock.agentSocket}` } }),
    ...(direction !== "one-way" && { verify: mock.verify }),
    ...keys,
  });
  const { servicesUrl } = mock;
  const settings = { tngAs: servicesUrl, tngAgent: servicesUrl, tngControl: egress.controlUrl };
  return {
    ...egress,
    run: { target: egress.url, settings: { ...settings, tngModel: model, tngDirection: direction } },
  };
}

const idsWith = ({ results }, ...statuses) =>
  results.filter(({ status }) => statuses.includes(status)).map(({ id }) => id);

// Both are explained in docs/tng.md.
const OHTTP_FINDINGS = ["tng/ohttp/any-chunking", "tng/ohttp/final-chunk-required"];

test.for([
  { carrier: "raw", model: "background-check", direction: "mutual", passes: 23 },
  { carrier: "multiplexed", model: "passport", direction: "mutual", passes: 22 },
  { carrier: "multiplexed", model: "background-check", direction: "reverse", passes: 14 },
  { carrier: "ohttp", model: "background-check", direction: "mutual", passes: 37 },
  { carrier: "ohttp", model: "passport", direction: "one-way", passes: 31 },
])("the suite grades a real egress: $carrier, $model, $direction", async (setup) => {
  await using mock = await createMockTng({ model: setup.model });
  await using egress = await realEgress(mock, wiredService.url, setup);
  const report = await runConformance({ ...egress.run, suites: ["tng"], wired: { modelPort, exaPort }, seed: 1 });
  expect(report.run.errors).toEqual([]);
  expect(idsWith(report, "fail", "error", "inconclusive")).toEqual(setup.carrier === "ohttp" ? OHTTP_FINDINGS : []);
  expect(idsWith(report, "pass")).toHaveLength(setup.passes);
});

test.for([
  ["raw", "tng-report-data-unbound", "tng/evidence/bound-to-key"],
  ["ohttp", "tng-quote-signature-forged", "tng/evidence/genuine"],
])("over %s, a real egress whose agent has %s fails %s", async ([carrier, fault, id]) => {
  await using mock = await createMockTng({ faults: [fault] });
  await using egress = await realEgress(mock, service.url, { carrier });
  expect(idsWith(await runConformance({ ...egress.run, only: ["tng/evidence/*"] }), "fail")).toEqual([id]);
});

test("a real egress that does not verify, or exempts every path, fails for it", async () => {
  await using mock = await createMockTng();
  await using egress = await realEgress(mock, service.url, {
    carrier: "raw",
    keys: { direct_forward: [{ http_path: ".*" }] },
  });
  const report = await runConformance({
    target: egress.url,
    settings: { ...egress.run.settings, tngDirection: "mutual" },
    only: ["tng/client/*", "tng/tunnel/no-plain-traffic"],
  });
  expect(idsWith(report, "fail")).toEqual([
    "tng/tunnel/no-plain-traffic",
    "tng/client/unattested-refused",
    "tng/client/borrowed-refused",
    "tng/client/forged-refused",
  ]);
});

test.for(["raw", "multiplexed", "ohttp"])("the core suite runs through a real %s egress", async (carrier) => {
  await using mock = await createMockTng();
  await using egress = await realEgress(mock, service.url, { carrier, direction: "mutual" });
  const transport = carrier === "ohttp" ? "ohttp" : "rats-tls";
  const report = await runConformance({ ...egress.run, transport, suites: ["core"], only: ["core/chat/*"], seed: 1 });
  expect(idsWith(report, "fail", "error")).toEqual([]);
  expect(idsWith(report, "pass")).toContain("core/chat/done-last");
});
