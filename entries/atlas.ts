export { type AtlasMock, type AtlasMockOptions, startAtlasMock } from "../mocks/atlas/embed.ts";
export { type AtlsOptions, closeAllSockets, createAtlsAgent } from "../protocols/atlas/agent.ts";
export { type AtlsSocket, AttestationError } from "../protocols/atlas/attester.ts";
export {
  type AtlsFetch,
  type AtlsFetchOptions,
  type AtlsRequestInit,
  type AtlsResponse,
  createAtlsFetch,
} from "../protocols/atlas/fetch.ts";
export { type TestRoots, useTestRoots } from "../protocols/atlas/trust.ts";
export type { AtlsAttestation, AtlsPolicy } from "../spec/atlas/types.generated.ts";
