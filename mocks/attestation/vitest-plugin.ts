interface TinfoilTrustPlugin {
  readonly name: string;
  config(): object;
}

/** A vitest plugin that makes the `tinfoil` package trust the mock's test roots, in tests alone. */
export function tinfoilTrust(): TinfoilTrustPlugin {
  return {
    name: "enclave-conform:tinfoil-trust",
    config: () => ({ test: { setupFiles: ["enclave-conform/tinfoil-trust"] } }),
  };
}
