import type { Service } from "../service.ts";

export const ATLAS_PROXY_SERVICE: Service = {
  id: "atlas-proxy",
  summary: "Atlas's WebSocket-to-TCP proxy, set up by ATLS_PROXY_LISTEN, ATLS_PROXY_TARGET and ATLS_PROXY_ALLOWLIST",
  options: [
    {
      flag: "--proxy-allow <host:port>",
      description: "a target for the proxy, besides ATLS_PROXY_ALLOWLIST",
      repeatable: true,
    },
  ],
  withoutApi: true,
  suites: ["atlas-proxy"],
  start: async (host) => (await import("./start.ts")).startProxy(host),
};
