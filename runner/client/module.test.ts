// Each requirement on a module can fail: here a wrapper spoils the stand-in in one way for each.

import { mkdtempSync, rmSync } from "node:fs";
import { Agent } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it, vi } from "vitest";
import * as sound from "../../entries/atlas.ts";
import { FETCH_REQUIREMENTS } from "../../spec/client/requirements.ts";
import { gradeClient } from "./run.ts";

const pki = mkdtempSync(join(tmpdir(), "conform-test-"));
afterAll(() => rmSync(pki, { recursive: true }));

const loaded = vi.hoisted(() => ({ spoilt: {} }));
vi.mock("../../examples/clients/atls-module.mjs", async () => {
  const real = await import("../../entries/atlas.ts");
  const exported = ["createAtlsFetch", "createAtlsAgent", "closeAllSockets"].map((name) => [
    name,
    (options) => {
      const { CONFORM_TLS_ROOT: tlsRoot, CONFORM_EVIDENCE_ROOT: evidenceRoot, CONFORM_PCCS_URL: pccsUrl } = process.env;
      real.useTestRoots({ tlsRoot, evidenceRoot, pccsUrl });
      return (loaded.spoilt[name] ?? real[name])(options);
    },
  ]);
  return { ...Object.fromEntries(exported), default: undefined };
});
vi.spyOn(process, "emitWarning").mockImplementation(() => {});

const withOptions = (change) => ({
  createAtlsFetch: (options) => sound.createAtlsFetch({ ...options, ...change(options) }),
});
const around = (call) => ({
  createAtlsFetch(options) {
    const fetch = sound.createAtlsFetch(options);
    return (input, init = {}) => call(fetch, input, init, options);
  },
});
const withInit = (change) => around((fetch, input, init) => fetch(input, { ...init, ...change(init) }));
const withReply = (change) =>
  around(async (fetch, input, init) => {
    const reply = await fetch(input, init);
    const { status, headers, body, attestation } = {
      ...Object.fromEntries(["status", "headers", "body", "attestation"].map((key) => [key, reply[key]])),
      ...(await change(reply)),
    };
    return Object.assign(new Response(body, { status, headers }), { attestation });
  });
const vagueErrors = around((fetch, input, init) => fetch(input, init).catch(() => Promise.reject(new Error("failed"))));
const unpinned = (policy) => ({ ...policy, disable_runtime_verification: true });

const SPOILT = {
  "required-options": withOptions(({ policy = { type: "dstack_tdx" } }) => ({ policy })),
  "basic-policy": withOptions(({ policy }) => ({ policy: policy.app_compose && policy })),
  "server-name": withOptions(() => ({ serverName: undefined })),
  response: withReply(() => ({ status: 200 })),
  attestation: withReply(({ attestation }) => ({ attestation: { ...attestation, teeType: "Tdx" } })),
  measurement: withReply(({ attestation }) => ({ attestation: { ...attestation, measurement: null } })),
  "on-attestation": withOptions(() => ({ onAttestation: undefined })),
  "on-attestation-refuses": withOptions(({ onAttestation }) => ({
    onAttestation: () =>
      Promise.resolve()
        .then(onAttestation)
        .catch(() => {}),
  })),
  methods: withInit(({ body }) => ({ method: body ? "POST" : "GET" })),
  bodies: withInit(({ body }) => ({ body: String(body) })),
  "streamed-upload": withInit(({ body }) => ({ body: String(body) })),
  "streamed-reply": withReply(({ body }) => ({
    body: body.pipeThrough(new TransformStream({ transform: (piece, out) => out.enqueue(piece.subarray(0, -1)) })),
  })),
  abort: vagueErrors,
  pooling: withOptions(() => ({ keepAlive: false })),
  overflow: around((fetch, input, init) => fetch(input === "/api/data" ? "/tdx_quote" : input, init)),
  "overflow-closed": withOptions(() => ({ maxFreeSockets: 256 })),
  reconnect: around((_, input, init, options) =>
    sound.createAtlsFetch({ ...options, policy: unpinned(options.policy) })(input, init),
  ),
  "default-headers": withOptions(() => ({ headers: undefined })),
  "same-host": around((fetch, input, init) => fetch(String(input).replace(/\?.*/, ""), init)),
  "other-host": around((fetch, input, init) => fetch(new URL(input, "https://localhost").pathname, init)),
  agent: { createAtlsAgent: () => new Agent({ rejectUnauthorized: false }) },
  "close-all": { closeAllSockets: async () => {} },
  "attestation-error": vagueErrors,
  "refused-error": vagueErrors,
};

async function statusesOf(spoilt, only) {
  loaded.spoilt = spoilt;
  const { results } = await gradeClient({ module: "examples/clients/atls-module.mjs", only: [only], pki });
  return results.map(({ status }) => status);
}

const OBSERVABLE = FETCH_REQUIREMENTS.filter(({ unobservable }) => !unobservable).map(({ id }) => id);

it.each(OBSERVABLE)("%s fails a module that breaks it", async (id) => {
  expect(await statusesOf(SPOILT[id.split("/")[2]], id)).toEqual(["pass", "fail"]);
});

it("passes a module whose connection is not yet free for its second request", async () => {
  const slow = {
    createAtlsFetch(options) {
      const [first, pooled] = [sound.createAtlsFetch(options), sound.createAtlsFetch(options)];
      const turns = [first];
      return (input, init) => (turns.pop() ?? pooled)(input, init);
    },
  };
  expect(await statusesOf(slow, "client/fetch/pooling")).toEqual(["pass", "pass"]);
});

it("fails a module that ignores what the policy pins", async () => {
  const lax = withOptions(({ policy }) => ({ policy: unpinned(policy) }));
  expect(await statusesOf(lax, "client/atls/refuses-{relayed-quote,other-app}")).toEqual(["pass", "pass", "fail"]);
});
