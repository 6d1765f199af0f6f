import { EVERY_PROFILE } from "../profiles.ts";
import { must, requirements, type Source, should } from "../requirement.ts";

const learn = (title: string, path: string): Source => ({ title, url: `https://learn.microsoft.com/${path}` });
const REST: Source = {
  title: "Azure Attestation's REST description",
  url: "https://github.com/Azure/azure-rest-api-specs/tree/main/specification/attestation/data-plane",
};
export const CLAIM_SETS = learn("Azure Attestation: claim sets", "azure/attestation/claim-sets");
const TOKENS = learn("Azure Attestation: token examples", "azure/attestation/attestation-token-examples");
const GRAMMAR = learn("Key Vault: release policy grammar", "azure/key-vault/keys/policy-grammar");
const RELEASE = learn(
  "Secure key release with confidential VMs",
  "azure/confidential-computing/skr-flow-confidential-vm-sev-snp",
);
const sdk = (name: string, path: string): Source => ({
  title: `The ${name} client and its recorded traffic`,
  url: `https://github.com/Azure/azure-sdk-for-js/tree/main/sdk/${path}`,
});
const ATTESTATION_SDK = sdk("@azure/attestation", "attestation/attestation");
const KEYS_SDK = sdk("@azure/keyvault-keys", "keyvault/keyvault-keys");
const SIDECAR: Source = {
  title: "Microsoft's key release sidecar, source",
  url: "https://github.com/microsoft/confidential-sidecar-containers",
};

export const AZURE_REQUIREMENTS = requirements(EVERY_PROFILE, {
  "azure/service/offered": must("The target is an Azure Attestation provider.", REST),
  "azure/errors/envelope": must("A refusal's body is an `error` object with a `code` and a `message`.", REST),

  "azure/metadata/schema": must("The OpenID metadata has an `issuer` and a `jwks_uri`.", GRAMMAR),
  "azure/metadata/issuer": must("The metadata's `issuer` is the URL that it is served under.", GRAMMAR),
  "azure/metadata/lists-signing-keys": must("`jwks_uri` leads to the keys that `/certs` lists.", GRAMMAR),
  "azure/certs/schema": must("`/certs` lists keys, each with a `kid`, a `kty` and a certificate in `x5c`.", GRAMMAR),
  "azure/certs/content-type": must("`/certs` is served as `application/json`.", ATTESTATION_SDK),

  "azure/attest/accepts-evidence": must("Genuine evidence gets a token, unless the provider's policy denies it.", REST),
  "azure/attest/refuses-altered-evidence": must("Evidence that was changed after signing gets no token.", REST),
  "azure/attest/refuses-untrusted-evidence": must(
    "Evidence under an unknown root or from a revoked platform gets no token.",
    REST,
  ),
  "azure/attest/runtime-data-bound": must(
    "Runtime data gets a token only if its SHA-256 opens the evidence's report data.",
    REST,
  ),
  "azure/attest/init-time-data-bound": must(
    "Init-time data gets a token only if its SHA-256 opens the SGX config id or is the SEV-SNP host data.",
    REST,
  ),

  "azure/token/signature": must("A token is signed with RS256 by the key of `/certs` that its `kid` names.", TOKENS),
  "azure/token/key-url": should("A token's `jku` is the provider's `/certs`.", TOKENS),
  "azure/token/issuer": must("A token's `iss` is the provider's URL.", CLAIM_SETS),
  "azure/token/times": must("A token is issued now, is valid at once and expires later.", CLAIM_SETS),
  "azure/token/unique-id": must("No two tokens have the same `jti`.", CLAIM_SETS),
  "azure/token/schema": must("A token has the common claims and those of its hardware, each of its type.", CLAIM_SETS),
  "azure/token/claims-match-evidence": must(
    "The attestation type, measurements, versions and report data in a token are those of the evidence.",
    CLAIM_SETS,
  ),
  "azure/token/debug-flag": must("A token says whether the enclave can be debugged, as its evidence does.", CLAIM_SETS),
  "azure/token/runtime-data": must(
    "A token repeats the runtime data that was sent, and no other: JSON as `x-ms-runtime`, SGX bytes as `x-ms-sgx-ehd`.",
    CLAIM_SETS,
  ),
  "azure/token/init-time-data": must(
    "A token repeats JSON init-time data as `x-ms-inittime`, and no other.",
    CLAIM_SETS,
  ),
  "azure/token/nonce": must("A token repeats the request's `nonce` unchanged.", CLAIM_SETS),

  "azure/vault/challenge": must(
    "A request without a bearer token gets 401 and a challenge with a quoted login URL and resource, whatever its body.",
    KEYS_SDK,
  ),
  "azure/vault/creates-key": must("An exportable HSM key is created with the release policy that was sent.", RELEASE),
  "azure/vault/no-private-material": must("No reply holds a key's private members in the clear.", RELEASE),
  "azure/vault/exportable-needs-policy": should("An exportable key without a release policy is refused.", KEYS_SDK),
  "azure/vault/immutable-policy": should("A release policy that is marked immutable cannot be replaced.", KEYS_SDK),

  "azure/release/granted": must("A key is released to a valid token that meets its policy.", RELEASE),
  "azure/release/reply-schema": must("A release is a JWS that holds the key's description and `key_hsm`.", RELEASE),
  "azure/release/signature": must("A release is signed by the first certificate in its `x5c`.", RELEASE),
  "azure/release/trusted-signer": should(
    "The certificates of a release lead to a trusted root and name the vault's host.",
    SIDECAR,
  ),
  "azure/release/wrapped-for-attested-key": must(
    "`key_hsm` is the requested key, wrapped as `enc` asks for the first RSA encryption key in `x-ms-runtime`.",
    RELEASE,
  ),
  "azure/release/refuses-wrong-measurement": must("A token with another measurement gets no key.", GRAMMAR),
  "azure/release/refuses-debug-enclave": must("A debug enclave gets no key whose policy rules debugging out.", GRAMMAR),
  "azure/release/refuses-unmet-policy": must(
    "A token gets no key unless it meets every member of an `allOf` and one of an `anyOf`. A missing claim meets nothing.",
    GRAMMAR,
  ),
  "azure/release/refuses-other-authority": must("A token of an issuer that the policy lacks gets no key.", GRAMMAR),
  "azure/release/refuses-expired-token": must("An expired token gets no key.", CLAIM_SETS),
  "azure/release/refuses-unsigned-token": must("A token with `alg: none` gets no key.", GRAMMAR),
  "azure/release/refuses-self-signed-token": must("A token signed by a key that it brings along gets no key.", GRAMMAR),
  "azure/release/refuses-altered-token": must("A token that was changed after signing gets no key.", GRAMMAR),
  "azure/release/refuses-without-wrapping-key": must("A token that names no encryption key gets no key.", GRAMMAR),
  "azure/release/refuses-unexportable-key": must("A key that is not exportable is never released.", RELEASE),

  "azure/platform/memory-isolated": must("A confidential VM's memory is encrypted and closed to its host.", RELEASE, {
    unobservable:
      "The hardware does this. The wire shows only the evidence, and a VM's own report of it proves nothing.",
  }),
  "azure/platform/keys-in-hsm": must("The vault keeps an HSM key inside an HSM until it is released.", RELEASE, {
    unobservable: "A reply looks the same wherever the key was kept.",
  }),
});
