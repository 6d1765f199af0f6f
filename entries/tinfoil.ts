export {
  startTinfoilMock,
  type TinfoilMock,
  type TinfoilMockOptions,
  type TinfoilSdkOptions,
} from "../mocks/attestation/tinfoil-mock.ts";
export { tinfoilTrust } from "../mocks/attestation/vitest-plugin.ts";
