import fc from "fast-check";
import { expect, test } from "vitest";
import { tngConfigCases } from "../../../tests/support/tng-configs.ts";
import { checkTngConfig } from "./check.ts";

const said = (config) =>
  checkTngConfig(JSON.stringify(config))
    .filter(({ message }) => !message.includes("Attestation is off"))
    .map(({ severity, message }) => `${severity} ${message}`);

test.for(tngConfigCases("http://127.0.0.1:1"))("says only: $says", ({ config, says }) => {
  expect(said(config)).toEqual(says ? [expect.stringMatching(says)] : []);
});

// The real TNG needs privileges or a preloaded library for these modes.
test.for([
  [{ netfilter: { capture_dst: [{}] } }, "Add `host`, `ipset` or `port`"],
  [{ netfilter: { capture_dst: { host: "10.0.0.0/8", ipset: "inner" } } }, "excludes `host`"],
  [{ netfilter_udp: { capture_dst: { host: "300.0.0.0/8" } } }, "IPv4 network"],
  [{ hook: {} }, "at least one `capture_listen`"],
  [{ hook: { capture_listen: { port: 80, port_end: 82, redirect_to_port: 90 } } }, "as long as"],
])("checks the egress mode %j", ([mode, says]) => {
  expect(said({ add_egress: [{ ...mode, no_ra: true }] })).toEqual([expect.stringContaining(says)]);
});

test("says that roots for TLS do not turn TLS on", () => {
  const entry = { netfilter: {}, no_ra: true, ohttp: { tls_ca_certs: ["ca.pem"] } };
  expect(said({ add_ingress: [entry] })).toEqual([expect.stringMatching(/^ignored .*plain HTTP/)]);
});

test("looks at the attestation of shared keys too", () => {
  const key = { source: "peer_shared", rotation_interval: 1, verfy: {} };
  expect(said({ add_egress: [{ netfilter: {}, no_ra: true, ohttp: { key } }] })).toEqual([
    expect.stringMatching(/^error .*ohttp.key: Add `attest`/),
    expect.stringMatching(/^ignored .*Did you mean "verify"/),
  ]);
});

test.for([
  ['{\r\n"add_egress": [],\r\n}', 3, "trailing commas"],
  ["{\n// note\n}", 2, "comment"],
  ["\uFEFF{}", 1, "byte-order mark"],
  [Buffer.from("\uFEFF{}", "utf16le"), 1, "only UTF-8"],
  [Buffer.from('{\n"é": 1}', "latin1"), 2, "only UTF-8"],
  ["", 1, "not JSON"],
  ["[".repeat(100_000), 1, "levels deep"],
  ['{"add_egress": [],\n"add_egress": []}', 2, "twice"],
  ['{"control_interface":\n{"restful":\n{"port": 80.0}}}', 3, "Write 80"],
  ['{"add_ingress": [\n\n{"no_ra": "yes", "netfilter": {},\n"attest": {"aa_addr": "unix:///a"}}]}', 3, "boolean"],
])("gives the line of a mistake in the text, case %#", ([file, line, says]) => {
  expect(checkTngConfig(file)).toMatchObject([{ severity: "error", line, message: expect.stringContaining(says) }]);
});

test("reports, and never throws, whatever stands in a value's place", () => {
  const texts = tngConfigCases("http://127.0.0.1:1").map(({ config }) => JSON.stringify(config));
  fc.assert(
    fc.property(fc.constantFrom(...texts), fc.nat(20), fc.jsonValue({ maxDepth: 2 }), (text, place, value) => {
      let count = 0;
      const changed = JSON.parse(text, (_, own) => (count++ === place ? value : own));
      for (const { path, message } of checkTngConfig(JSON.stringify(changed))) expect(message).toContain(path);
    }),
    { numRuns: 300 },
  );
});
