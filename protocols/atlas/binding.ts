import { createHash } from "node:crypto";
import type { TLSSocket } from "node:tls";

export const QUOTE_PATH = "/tdx_quote";
export const NONCE_BYTES = 32;
/** How a TLS terminator hands the exporter value to the quote service behind it. */
export const EXPORTER_HEADER = "x-tls-ekm-channel-binding";

const EXPORTER_LABEL = "EXPORTER-Channel-Binding";
const EXPORTER_BYTES = 32;

/** The RFC 9266 value, which only the two ends of one TLS connection share. */
export function exporterOf(socket: TLSSocket): Buffer {
  // Node's types demand a context, but under TLS 1.2 an empty one differs from none.
  const exportWithoutContext = socket.exportKeyingMaterial as (length: number, label: string) => Buffer;
  return exportWithoutContext.call(socket, EXPORTER_BYTES, EXPORTER_LABEL);
}

export function boundReportData(nonce: Uint8Array, exporter: Uint8Array): Buffer {
  return createHash("sha512").update(nonce).update(exporter).digest();
}
