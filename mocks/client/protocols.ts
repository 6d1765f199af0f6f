import { ATLS_CLIENTS } from "../atlas/clients.ts";
import { AZURE_CLIENTS } from "../azure/clients.ts";
import type { ClientProtocol } from "./protocol.ts";
import { TINFOIL_CLIENTS } from "./tinfoil.ts";

export const CLIENT_PROTOCOLS: readonly ClientProtocol[] = [
  // One line a protocol.
  TINFOIL_CLIENTS,
  ATLS_CLIENTS,
  AZURE_CLIENTS,
];
