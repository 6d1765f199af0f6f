import { type Duplex, duplexPair, pipeline } from "node:stream";
import { connect, TLSSocket } from "node:tls";
import type { Settings } from "../../spec/settings.ts";
import { pkiOf } from "../evidence/pki.ts";

const TLS_RECORD_START = Buffer.of(0x16, 0x03, 0x01);

/** Stands for a target, but ends any TLS connection itself and opens another to the real one. */
export async function terminatingTls(upstream: Duplex, settings: Settings): Promise<Duplex> {
  const { chainPem, keyPem } = await pkiOf(settings).issueTls({});
  const [outer, inner] = duplexPair();
  outer.once("close", () => upstream.destroy());
  upstream.once("error", (error) => outer.destroy(error)).pipe(inner);
  inner.once("data", (first: Buffer) => {
    inner.pause().unshift(first);
    if (!TLS_RECORD_START.equals(first.subarray(0, TLS_RECORD_START.length))) return void inner.pipe(upstream);
    upstream.unpipe(inner);
    const front = new TLSSocket(inner, { isServer: true, cert: chainPem, key: keyPem });
    pipeline(front, connect({ socket: upstream, rejectUnauthorized: false }), front, () => {});
  });
  return outer;
}
