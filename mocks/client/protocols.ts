import { ATLS_CLIENTS } from "../atlas/clients.ts";
import type { ClientProtocol } from "./protocol.ts";

export const CLIENT_PROTOCOLS: readonly ClientProtocol[] = [
  // One line a protocol.
  ATLS_CLIENTS,
];
