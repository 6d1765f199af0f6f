export { createMockTng, type MockTng, type MockTngOptions } from "../mocks/tng/embed.ts";
export { checkTngConfig, type TngConfigProblem } from "../protocols/tng/config/check.ts";
