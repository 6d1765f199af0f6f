import fc from "fast-check";
import { HARDWARE_CLAIMS, measurementOf } from "../../protocols/azure/claims.ts";
import { FORGERIES } from "../../protocols/azure/forgeries.ts";
import { OAEP_HASHES } from "../../protocols/azure/key-wrap.ts";
import type { Token } from "../../protocols/azure/token.ts";
import type { JsonObject } from "../../protocols/json.ts";
import type { ReleaseCondition } from "../../spec/azure/types.generated.ts";
import { type Probe, probe, type Session, type Target } from "../probe.ts";
import { attest, fetchSigningKeys, needs, trustedSamples } from "./provider-probes.ts";
import { EXTRA_ROOTS, PRIVATE_KEYS } from "./release-checks.ts";
import { type Sample, samplesOf } from "./samples.ts";
import { encodedPolicy, VaultSession, vaultAccessOf } from "./vault-session.ts";

const MET: ReleaseCondition = { claim: "x-ms-ver", equals: "1.0" };
const WRONG: ReleaseCondition = { claim: "x-ms-attestation-type", equals: "none-such" };
const MISSING: ReleaseCondition = { claim: "x-ms-runtime.none-such", equals: false };

/** A condition that every token meets, or that none does, nested up to `depth`. */
function conditions(met: boolean, depth: number): fc.Arbitrary<ReleaseCondition> {
  const leaf = met ? fc.constant(MET) : fc.constantFrom(WRONG, MISSING);
  if (depth === 0) return leaf;
  const [same, opposite] = [conditions(met, depth - 1), conditions(!met, depth - 1)];
  const alike = fc.array(same, { minLength: 1, maxLength: 2 });
  const mixed = fc.oneof(fc.tuple(same, opposite), fc.tuple(opposite, same));
  return fc.oneof(leaf, fc.record({ allOf: met ? alike : mixed }), fc.record({ anyOf: met ? mixed : alike }));
}

/** Samples that a key can be released to: those with a private key first, debug enclaves last. */
function recipients(target: Target): Sample[] {
  const rank = ({ evidence, privateKey }: Sample): number => 2 * Number(evidence.debug) + Number(!privateKey);
  return trustedSamples(target)
    .filter(({ hasWrappingKey }) => hasWrappingKey)
    .toSorted((a, b) => rank(a) - rank(b));
}

const needsVault = ({ settings }: Target): string | undefined =>
  vaultAccessOf(settings) ? undefined : "It needs --azure-vault.";
const needsRecipient = needs(
  "a sample whose runtime data names an RSA encryption key",
  (target) => recipients(target).length > 0,
);

interface Scene {
  readonly session: Session;
  readonly vault: VaultSession;
  readonly sample: Sample;
  readonly token: Token;
  /** A policy under the provider's authority. */
  allOf(...members: ReleaseCondition[]): JsonObject;
  /** Makes a key under a policy and asks for it with the token. Gives the key's name. */
  tryPolicy(policy: JsonObject): Promise<string>;
}

interface ReleaseProbe<Input> extends Omit<Probe<Input>, "run"> {
  /** Defaults to the best recipient. */
  readonly pick?: (recipients: readonly Sample[]) => readonly Sample[];
  run(scene: Scene, input: Input): Promise<unknown>;
}

/** Attests, then plays a scene at the vault with the token. */
function releaseProbe<Input = undefined>({
  pick = (all) => all.slice(0, 1),
  run,
  ...declaration
}: ReleaseProbe<Input>): Probe {
  return probe<Input>({
    ...declaration,
    skip: (target) => needsVault(target) ?? needsRecipient(target) ?? declaration.skip?.(target),
    async run(session, input) {
      session.note(EXTRA_ROOTS, session.target.ca);
      await VaultSession.use(session, async (vault) => {
        for (const sample of pick(recipients(session.target))) {
          if (sample.privateKey) session.note(PRIVATE_KEYS, sample.privateKey);
          const token = await attest(session, sample);
          if (!token) continue;
          const allOf: Scene["allOf"] = (...members) =>
            encodedPolicy({ authority: session.target.url, allOf: members });
          const tryPolicy: Scene["tryPolicy"] = async (policy) => {
            const name = await vault.create(policy);
            await vault.release(name, token.text);
            return name;
          };
          await run({ session, vault, sample, token, allOf, tryPolicy }, input);
        }
        await fetchSigningKeys(session);
      });
    },
  });
}

function ownMeasurement({ evidence }: Sample): { claim: string; equals: string } {
  return { claim: HARDWARE_CLAIMS[evidence.kind].measurement, equals: measurementOf(evidence).toString("hex") };
}

export const VAULT_PROBES: readonly Probe[] = [
  probe({
    id: "azure/vault-rules",
    aims: ["azure/vault/*"],
    skip: needsVault,
    requests: 8,
    run: (session) =>
      VaultSession.use(session, async (vault) => {
        const policy = (condition: ReleaseCondition, immutable: boolean): JsonObject =>
          encodedPolicy({ authority: session.target.url, allOf: [condition] }, immutable);
        await vault.releaseAnonymously();
        await vault.create(undefined);
        for (const immutable of [false, true]) {
          await vault.replacePolicy(await vault.create(policy(WRONG, immutable)), policy(MISSING, immutable));
        }
      }),
  }),

  releaseProbe({
    id: "azure/release",
    aims: [
      "azure/release/granted",
      "azure/release/reply-schema",
      "azure/release/signature",
      "azure/release/trusted-signer",
      "azure/vault/challenge",
      "azure/vault/no-private-material",
    ],
    requests: 6,
    async run({ vault, token, sample, allOf, tryPolicy }) {
      await vault.releaseAnonymously(await tryPolicy(allOf(ownMeasurement(sample))), token.text);
    },
  }),

  releaseProbe({
    id: "azure/wrapping",
    aims: ["azure/release/wrapped-for-attested-key"],
    requests: 8,
    async run({ vault, token, allOf }) {
      const name = await vault.create(allOf(MET), { kty: "RSA-HSM" });
      for (const enc of [undefined, ...Object.keys(OAEP_HASHES)]) await vault.release(name, token.text, enc);
    },
  }),

  releaseProbe({
    id: "azure/wrong-measurement",
    aims: ["azure/release/refuses-wrong-measurement"],
    input: fc.nat(95),
    requests: 8,
    async run({ sample, allOf, tryPolicy }, place) {
      const { claim, equals } = ownMeasurement(sample);
      const digits = [...equals];
      const at = digits.length - 1 - (place % digits.length);
      await tryPolicy(allOf({ claim, equals }));
      await tryPolicy(allOf({ claim, equals: digits.with(at, digits[at] === "0" ? "1" : "0").join("") }));
    },
  }),

  releaseProbe({
    id: "azure/debug-enclave",
    aims: ["azure/release/refuses-debug-enclave"],
    skip: needs("a debug enclave with an RSA encryption key", (target) =>
      recipients(target).some(({ evidence }) => evidence.debug),
    ),
    pick: (all) => all.filter(({ evidence }) => evidence.debug),
    requests: 22,
    async run({ sample, allOf, tryPolicy }) {
      const claim = HARDWARE_CLAIMS[sample.evidence.kind].debug;
      for (const equals of [true, false]) await tryPolicy(allOf(ownMeasurement(sample), { claim, equals }));
    },
  }),

  releaseProbe({
    id: "azure/policy-logic",
    aims: ["azure/release/refuses-unmet-policy", "azure/release/granted"],
    input: fc.record({ met: conditions(true, 2), unmet: conditions(false, 2) }),
    requests: 14,
    async run({ allOf, tryPolicy }, { met, unmet }) {
      await tryPolicy(allOf({ anyOf: [unmet, met] }));
      await tryPolicy(allOf(met, unmet));
      await tryPolicy(allOf({ anyOf: [WRONG, MISSING] }));
    },
  }),

  releaseProbe({
    id: "azure/forged-tokens",
    aims: [
      "azure/release/refuses-unsigned-token",
      "azure/release/refuses-self-signed-token",
      "azure/release/refuses-altered-token",
    ],
    requests: 11,
    async run({ vault, token, allOf, tryPolicy }) {
      const name = await tryPolicy(allOf(MET));
      for (const forge of Object.values(FORGERIES)) await vault.release(name, await forge(token));
    },
  }),

  releaseProbe({
    id: "azure/expired-token",
    aims: ["azure/release/refuses-expired-token"],
    skip: needs("an expiredToken", ({ settings }) => samplesOf(settings).expiredToken !== undefined),
    requests: 6,
    async run({ session, vault, allOf, tryPolicy }) {
      await vault.release(await tryPolicy(allOf(MET)), samplesOf(session.target.settings).expiredToken ?? "");
    },
  }),

  releaseProbe({
    id: "azure/unfit-releases",
    aims: [
      "azure/release/refuses-other-authority",
      "azure/release/refuses-without-wrapping-key",
      "azure/release/refuses-unexportable-key",
    ],
    requests: 13,
    async run({ session, vault, sample, token, allOf, tryPolicy }) {
      const name = await tryPolicy(allOf(MET));
      const keyless = await attest(session, sample, { runtimeData: undefined });
      if (keyless) await vault.release(name, keyless.text);
      await tryPolicy(encodedPolicy({ authority: "https://another-provider.invalid", allOf: [MET] }));
      await vault.release(await vault.create(undefined, { exportable: false }), token.text);
    },
  }),
];
