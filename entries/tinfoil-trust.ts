// The one entry point that acts when it is imported: `node --import enclave-conform/tinfoil-trust`.
import { trustMockInSdk } from "../mocks/attestation/sdk-trust.ts";

await trustMockInSdk();
