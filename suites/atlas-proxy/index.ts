import type { SuiteEntry } from "../suite.ts";

export const ATLAS_PROXY: SuiteEntry = {
  id: "atlas-proxy",
  summary: "Atlas's WebSocket-to-TCP proxy: allowlist, forwarding and closes",
  options: [
    {
      flag: "--proxy-listen <host:port>",
      description: "a free address on the WebSocket proxy's allowlist, for the harness to listen on",
      repeatable: true,
    },
    {
      flag: "--proxy-default <host:port>",
      description: "the WebSocket proxy's default target, if it is free for the harness to listen on",
    },
    { flag: "--proxy-enclave <host:port>", description: "an aTLS server on the WebSocket proxy's allowlist" },
  ],
  load: async () => (await import("./suite.ts")).ATLAS_PROXY_SUITE,
};
