// Generated from schemas/ by `pnpm generate`. Do not edit.

export type AttestedData = {
  data?: string;
  /**
   * `Binary` or `JSON`, in any usual case. Microsoft's sidecar leaves it empty when there is no data.
   */
  dataType?: "Binary" | "JSON" | "binary" | "json" | "Json" | "";
  [k: string]: unknown;
} | null;
export type AttestationType = "SgxEnclave" | "OpenEnclave" | "SevSnpVm" | "TdxVm";
export type WrapAlgorithm = "CKM_RSA_AES_KEY_WRAP" | "RSA_AES_KEY_WRAP_256" | "RSA_AES_KEY_WRAP_384";

/**
 * The type of each schema file.
 */
export interface AzureDocuments {
  "attest-reply.json": AttestReply;
  "attest-request.json": AttestRequest;
  "error.json": AzureError;
  "evidence-file.json": AzureEvidenceFile;
  "key-bundle.json": KeyBundle;
  "key-request.json": KeyRequest;
  "openid-metadata.json": OpenIdMetadata;
  "release-policy.json": ReleasePolicy;
  "release-reply.json": ReleaseReply;
  "release-request.json": ReleaseRequest;
  "signing-keys.json": SigningKeys;
  "token-claims.json": AttestationClaims;
}
/**
 * The reply to an accepted `POST /attest/{type}`.
 */
export interface AttestReply {
  token: string;
  [k: string]: unknown;
}
/**
 * The body of `POST /attest/{type}`. SgxEnclave and TdxVm take `quote`; OpenEnclave and SevSnpVm take `report`.
 */
export interface AttestRequest {
  /**
   * An Intel DCAP quote, in base64url.
   */
  quote?: string;
  /**
   * In base64url: an Open Enclave report, or JSON with an SEV-SNP report (`SnpReport`) and its PEM certificates (`VcekCertChain`), each in base64url again.
   */
  report?: string;
  runtimeData?: AttestedData;
  initTimeData?: AttestedData;
  /**
   * A policy to try out. The token is then unsigned.
   */
  draftPolicyForAttestation?: string | null;
  /**
   * Copied into the token. The evidence does not vouch for it.
   */
  nonce?: string | number | null;
  [k: string]: unknown;
}
/**
 * The body of a refusal, from either service.
 */
export interface AzureError {
  error: {
    code: string;
    message: string;
    innererror?: {
      [k: string]: unknown;
    } | null;
    [k: string]: unknown;
  };
  [k: string]: unknown;
}
/**
 * The file of `--azure-evidence`: what suite `azure` presents to the provider and the vault.
 */
export interface AzureEvidenceFile {
  $schema?: string;
  formatVersion: 1;
  /**
   * @minItems 1
   */
  samples: EvidenceSample[];
  /**
   * A token of this provider that has expired and names a wrapping key.
   */
  expiredToken?: string;
}
export interface EvidenceSample {
  type: AttestationType;
  request: AttestRequest;
  /**
   * The PEM private key of the wrapping key in the runtime data. With it, released keys are unwrapped and compared.
   */
  privateKey?: string;
  /**
   * The provider must refuse this sample: its root is unknown or its platform is revoked.
   */
  untrusted?: boolean;
}
/**
 * A key as the vault describes it.
 */
export interface KeyBundle {
  key: {
    kid: string;
    kty: string;
    key_ops?: string[];
    n?: string;
    e?: string;
    crv?: string;
    x?: string;
    y?: string;
    /**
     * Only in a release: a wrapped key, as JSON in base64url.
     */
    key_hsm?: string;
    [k: string]: unknown;
  };
  attributes: KeyAttributes;
  release_policy?: EncodedReleasePolicy;
  tags?: {
    [k: string]: string;
  };
  [k: string]: unknown;
}
export interface KeyAttributes {
  enabled?: boolean;
  exportable?: boolean;
  nbf?: number | null;
  exp?: number | null;
  created?: number;
  updated?: number;
  [k: string]: unknown;
}
export interface EncodedReleasePolicy {
  contentType?: string;
  /**
   * A release policy in base64url.
   */
  data: string;
  immutable?: boolean;
  [k: string]: unknown;
}
/**
 * The body that creates a key (`kty`), imports one (`key`) or updates one.
 */
export interface KeyRequest {
  kty?: "RSA" | "RSA-HSM" | "EC" | "EC-HSM" | "oct" | "oct-HSM";
  key_size?: number;
  crv?: "P-256" | "P-256K" | "P-384" | "P-521";
  key_ops?: string[];
  /**
   * A private JSON Web Key.
   */
  key?: {
    kty: "RSA" | "RSA-HSM" | "EC" | "EC-HSM" | "oct" | "oct-HSM";
    key_ops?: string[] | null;
    [k: string]: unknown;
  };
  Hsm?: boolean;
  hsm?: boolean;
  attributes?: KeyAttributes;
  release_policy?: EncodedReleasePolicy;
  tags?: {
    [k: string]: string;
  };
  [k: string]: unknown;
}
/**
 * The reply to `GET /.well-known/openid-configuration`.
 */
export interface OpenIdMetadata {
  issuer: string;
  jwks_uri: string;
  id_token_signing_alg_values_supported?: string[];
  response_types_supported?: string[];
  claims_supported?: string[];
  revocation_endpoint?: string;
  [k: string]: unknown;
}
/**
 * Which attestation tokens a key is released to.
 */
export interface ReleasePolicy {
  version?: "1.0.0" | "1.0";
  /**
   * @minItems 1
   */
  anyOf: ReleaseAuthority[];
}
/**
 * An issuer, with exactly one of `allOf` and `anyOf`.
 */
export interface ReleaseAuthority {
  authority: string;
  /**
   * @minItems 1
   */
  allOf?: ReleaseCondition[];
  /**
   * @minItems 1
   */
  anyOf?: ReleaseCondition[];
}
/**
 * Either `claim` with `equals`, or `allOf`, or `anyOf`.
 */
export interface ReleaseCondition {
  /**
   * Dots step into objects.
   */
  claim?: string;
  equals?: string | number | boolean;
  /**
   * @minItems 1
   */
  allOf?: ReleaseCondition[];
  /**
   * @minItems 1
   */
  anyOf?: ReleaseCondition[];
}
/**
 * The reply to a granted release: a JWS whose parts are in `$defs`.
 */
export interface ReleaseReply {
  value: string;
  [k: string]: unknown;
}
/**
 * The body of `POST /keys/{name}/{version}/release`.
 */
export interface ReleaseRequest {
  /**
   * An attestation token.
   */
  target: string;
  nonce?: string;
  enc?: WrapAlgorithm;
  [k: string]: unknown;
}
/**
 * The reply to `GET /certs`.
 */
export interface SigningKeys {
  /**
   * @minItems 1
   */
  keys: SigningKey[];
  [k: string]: unknown;
}
export interface SigningKey {
  kid: string;
  kty: string;
  /**
   * Certificates in base64 DER, the signer's first.
   *
   * @minItems 1
   */
  x5c: string[];
  [k: string]: unknown;
}
/**
 * The claims that every attestation token has. `$defs` has those of each kind of hardware.
 */
export interface AttestationClaims {
  /**
   * The provider's URL.
   */
  iss: string;
  iat: number;
  nbf: number;
  exp: number;
  jti: string;
  nonce?: string | number;
  "x-ms-ver": "1.0";
  /**
   * `sgx`, `sevsnpvm` or `tdxvm`.
   */
  "x-ms-attestation-type": string;
  "x-ms-policy-hash": string;
  /**
   * Runtime data of type JSON.
   */
  "x-ms-runtime"?: {
    [k: string]: unknown;
  };
  /**
   * Init-time data of type JSON.
   */
  "x-ms-inittime"?: {
    [k: string]: unknown;
  };
  [k: string]: unknown;
}
