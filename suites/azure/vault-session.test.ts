import { afterEach, expect, test, vi } from "vitest";
import { vaultAccessOf } from "./vault-session.ts";

afterEach(() => vi.unstubAllEnvs());

test("a vault elsewhere needs HTTPS and a token", () => {
  expect(() => vaultAccessOf({ azureVault: "http://vault.example" })).toThrow("only for loopback");
  expect(() => vaultAccessOf({ azureVault: "https://vault.example" })).toThrow("--azure-vault-token-env");
});

test("the address and the token are taken as people paste them", () => {
  vi.stubEnv("VAULT_TOKEN", "abc\r\n");
  const access = vaultAccessOf({ azureVault: "Vault.example/", azureVaultTokenEnv: "VAULT_TOKEN" });
  expect(access).toEqual({ url: "https://vault.example", bearer: "abc" });
});

test("a token that no header can carry is refused without being shown", () => {
  vi.stubEnv("VAULT_TOKEN", '{\n  "accessToken": "abc"\n}');
  const read = () => vaultAccessOf({ azureVault: "vault.example", azureVaultTokenEnv: "VAULT_TOKEN" });
  expect(read).toThrow(
    /^The variable VAULT_TOKEN holds more than a token\. Put only the token in it, without quotes or "Bearer"\.$/,
  );
});
