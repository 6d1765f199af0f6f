import { type CertificateRequest, generateKey, type Identity, issueCertificate, issueCrl } from "./certificates.ts";
import { TestPki } from "./pki.ts";
import type { Changes } from "./spoils.ts";

// What AMD's and Intel's hierarchies share: a root, an authority under it, a leaf for the hardware, and CRLs.

export const DAY_MS = 86_400_000;

export interface ChainRecipe {
  /** Makes the whole chain in a PKI that no one is given. */
  readonly foreign?: boolean;
  /** The authority's certificate is reissued with these changes. */
  readonly authority?: Partial<CertificateRequest>;
  readonly leaf?: Pick<CertificateRequest, "notBefore" | "notAfter">;
  readonly leafSigner?: "impostor";
}

export const CHAIN_CHANGES: Changes<ChainRecipe> = {
  "foreign-root": { foreign: true },
  "broken-chain": { leafSigner: "impostor" },
  "issuer-not-ca": { authority: { ca: false } },
  "certificate-expired": { leaf: { notAfter: Date.UTC(2020, 0, 2) } },
  "certificate-not-yet-valid": { leaf: { notBefore: Date.UTC(2049, 0, 1) } },
};

export interface CrlRecipe {
  readonly crlAgeDays?: number;
  readonly crlSigner?: "impostor";
  readonly revokes?: "leaf" | "authority" | "tcb-signer";
}

export const CRL_CHANGES: Changes<CrlRecipe> = {
  "leaf-revoked": { revokes: "leaf" },
  "issuer-revoked": { revokes: "authority" },
  "tcb-signer-revoked": { revokes: "tcb-signer" },
  "crl-expired": { crlAgeDays: 60 },
  "crl-forged": { crlSigner: "impostor" },
};

const FOREIGN_PKI = new TestPki();

export function pkiFor(pki: TestPki, { foreign }: ChainRecipe): TestPki {
  return foreign ? FOREIGN_PKI : pki;
}

/** The same certificate, with a key of the same kind that is not its own. */
export async function impostorOf(identity: Identity): Promise<Identity> {
  const rsa = identity.privateKey.asymmetricKeyType === "rsa";
  const kind = rsa ? "rsa2048" : identity.privateKey.asymmetricKeyDetails?.namedCurve === "secp384r1" ? "p384" : "p256";
  return { ...identity, privateKey: await FOREIGN_PKI.once(`impostor ${kind}`, () => generateKey(kind)) };
}

export async function signerOf(identity: Identity, signer: "impostor" | undefined): Promise<Identity> {
  return signer ? impostorOf(identity) : identity;
}

export async function authorityIn(
  pki: TestPki,
  name: string,
  request: CertificateRequest,
  { authority }: ChainRecipe,
): Promise<Identity> {
  const kept = await pki.identity(name, request);
  if (!authority) return kept;
  return pki.once(`${name} ${JSON.stringify(authority)}`, () =>
    issueCertificate({ ...request, key: kept.privateKey, ...authority }),
  );
}

/** Thirty days from midnight some days ago, so that a day's requests share one signed copy. */
export function issueSpan(now: number, ageDays = 1): [from: number, until: number] {
  const from = (Math.floor(now / DAY_MS) - ageDays) * DAY_MS;
  return [from, from + 30 * DAY_MS];
}

export function crlOf(
  pki: TestPki,
  issuer: Identity,
  revoked: readonly Pick<Identity, "serialNumber">[],
  now: number,
  { crlAgeDays, crlSigner }: CrlRecipe,
): Promise<Buffer> {
  const [thisUpdate, nextUpdate] = issueSpan(now, crlAgeDays);
  return pki.once(
    `crl ${[issuer.serialNumber, revoked.map(({ serialNumber }) => serialNumber), thisUpdate, crlSigner]}`,
    async () =>
      issueCrl({
        issuer: await signerOf(issuer, crlSigner),
        thisUpdate,
        nextUpdate,
        revoked,
        pss: true,
      }),
  );
}
