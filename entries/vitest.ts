export { type ConformanceTestOptions, describeConformance } from "../runner/vitest/describe.ts";
export { enclaveFixture, test } from "../runner/vitest/fixture.ts";
export { type Asked, type ConformanceMatchers, matchers } from "../runner/vitest/matchers.ts";
