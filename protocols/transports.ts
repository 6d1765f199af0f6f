import type { Transport } from "./wire.ts";

export const PLAIN_TRANSPORT: Transport = {
  id: "plain",
  summary: "Ordinary HTTP or HTTPS",
  service: "enclave",
  open: async (context) => ({ wire: context.plain, close: async () => {} }),
};

export const TRANSPORTS: readonly Transport[] = [
  // One line a transport.
  PLAIN_TRANSPORT,
];
