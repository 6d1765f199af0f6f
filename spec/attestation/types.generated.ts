// Generated from schemas/ by `pnpm generate`. Do not edit.

/**
 * The type of each schema file.
 */
export interface AttestationDocuments {
  "bundle.json": AttestationBundle;
  "certificate.json": CertificateReply;
  "document.json": AttestationDocument;
  "release-statement.json": ReleaseStatement;
  "stale-key-problem.json": StaleKeyProblem;
}
/**
 * The reply to GET or POST /attestation: all that a client needs to verify an enclave.
 */
export interface AttestationBundle {
  /**
   * The enclave's host name, without a scheme or port.
   */
  domain: string;
  enclaveAttestationReport: AttestationDocument;
  /**
   * SHA-256 of the release's deployment file.
   */
  digest: string;
  /**
   * The signed release, as a Sigstore bundle with one certificate.
   */
  sigstoreBundle: {
    mediaType: string;
    verificationMaterial: {
      certificate: {
        [k: string]: unknown;
      };
      tlogEntries: unknown[];
      [k: string]: unknown;
    };
    dsseEnvelope: {
      [k: string]: unknown;
    };
    [k: string]: unknown;
  };
  /**
   * The chip's certificate: DER in base64. Required with an SEV-SNP report.
   */
  vcek?: string;
  /**
   * The enclave's TLS certificate in PEM.
   */
  enclaveCert: string;
  [k: string]: unknown;
}
/**
 * The reply to GET /.well-known/tinfoil-attestation, version 2.
 */
export interface AttestationDocument {
  /**
   * Names the kind of hardware evidence.
   */
  format: string;
  /**
   * The raw report or quote, gzipped, in base64.
   */
  body: string;
  [k: string]: unknown;
}
/**
 * The reply to GET /.well-known/tinfoil-certificate.
 */
export interface CertificateReply {
  /**
   * The enclave's TLS certificate in PEM.
   */
  certificate: string;
  [k: string]: unknown;
}
/**
 * The in-toto statement that a release's Sigstore bundle signs. It is closed because Tinfoil's SDK refuses other keys.
 */
export interface ReleaseStatement {
  _type?: string;
  /**
   * @minItems 1
   */
  subject: {
    name?: string;
    digest: {
      /**
       * The release's digest.
       */
      sha256: string;
      [k: string]: unknown;
    };
    [k: string]: unknown;
  }[];
  predicateType: "https://tinfoil.sh/predicate/snp-tdx-multiplatform/v1";
  predicate: {
    /**
     * The launch measurement on SEV-SNP.
     */
    snp_measurement: string;
    tdx_measurement?: {
      /**
       * RTMR1 on TDX.
       */
      rtmr1: string;
      /**
       * RTMR2 on TDX.
       */
      rtmr2: string;
      [k: string]: unknown;
    };
    [k: string]: unknown;
  };
}
/**
 * The body of the 422 with which an EHBP server refuses a request sealed to a key that it does not hold.
 */
export interface StaleKeyProblem {
  type: "urn:ietf:params:ehbp:error:key-config";
  title?: string;
  [k: string]: unknown;
}
