import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // Only a guard against hangs: speed is measured in bench/.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // The default keeps a core free, which on two cores halves the pace.
    maxWorkers: "100%",
    projects: [
      {
        extends: true,
        test: { name: "node", include: ["**/*.test.ts"], exclude: ["**/node_modules/**", "tests/interop/**"] },
      },
      { extends: true, test: { name: "interop", include: ["tests/interop/**/*.test.ts"] } },
    ],
  },
});
