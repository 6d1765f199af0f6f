export {
  createMockAzure,
  type EvidenceOptions,
  type MockAzure,
  type MockAzureOptions,
  type MockEvidence,
} from "../mocks/azure/embed.ts";
export { unwrapReleasedKey } from "../protocols/azure/key-wrap.ts";
export type { AttestationType } from "../spec/azure/types.generated.ts";
