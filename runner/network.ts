import { rootCertificates } from "node:tls";
import { Agent, EnvHttpProxyAgent } from "undici";
import { isLoopback } from "../protocols/url.ts";
import { type Channel, wireOver } from "../protocols/wire.ts";

/** Ordinary HTTP and HTTPS. Proxy variables are honoured for every host but loopback. */
export function openNetwork(extraRoots: readonly string[]): Channel {
  const tls = extraRoots.length > 0 ? { ca: [...rootCertificates, ...extraRoots] } : {};
  const direct = new Agent({ connect: tls });
  let proxied: EnvHttpProxyAgent | undefined;
  return {
    wire(request, signal) {
      if (isLoopback(new URL(request.url).hostname)) return wireOver(direct)(request, signal);
      proxied ??= new EnvHttpProxyAgent({ connect: tls, requestTls: tls, proxyTls: tls });
      return wireOver(proxied)(request, signal);
    },
    async close() {
      await Promise.all([direct.destroy(), proxied?.destroy()]);
    },
  };
}
