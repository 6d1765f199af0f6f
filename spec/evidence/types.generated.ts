// Generated from schemas/ by `pnpm generate`. Do not edit.

export type TcbStatus =
  | "UpToDate"
  | "SWHardeningNeeded"
  | "ConfigurationNeeded"
  | "ConfigurationAndSWHardeningNeeded"
  | "OutOfDate"
  | "OutOfDateConfigurationNeeded"
  | "Revoked";
/**
 * @minItems 16
 * @maxItems 16
 */
export type Components = {
  svn: number;
  [k: string]: unknown;
}[];

/**
 * The type of each schema file.
 */
export interface EvidenceDocuments {
  "intel-collateral.json": IntelCollateral;
  "qe-identity.json": QeIdentity;
  "tcb-info.json": TcbInfo;
}
/**
 * All that judging one SGX or TDX quote needs, in the layout that dcap-qvl reads and writes.
 */
export interface IntelCollateral {
  /**
   * PEM certificates, the root last.
   */
  pck_crl_issuer_chain: string;
  /**
   * DER.
   */
  root_ca_crl: string;
  /**
   * DER.
   */
  pck_crl: string;
  /**
   * PEM certificates, the root last.
   */
  tcb_info_issuer_chain: string;
  /**
   * The JSON text that was signed.
   */
  tcb_info: string;
  tcb_info_signature: string;
  /**
   * PEM certificates, the root last.
   */
  qe_identity_issuer_chain: string;
  /**
   * The JSON text that was signed.
   */
  qe_identity: string;
  qe_identity_signature: string;
  [k: string]: unknown;
}
/**
 * Intel's signed description of its quoting enclave, version 2.
 */
export interface QeIdentity {
  id: string;
  version: 2;
  issueDate: string;
  nextUpdate: string;
  tcbEvaluationDataNumber: number;
  miscselect: string;
  miscselectMask: string;
  attributes: string;
  attributesMask: string;
  mrsigner: string;
  isvprodid: number;
  tcbLevels: SvnLevel[];
  [k: string]: unknown;
}
export interface SvnLevel {
  tcb: {
    isvsvn: number;
    [k: string]: unknown;
  };
  tcbDate: string;
  tcbStatus: TcbStatus;
  advisoryIDs?: string[];
  [k: string]: unknown;
}
/**
 * Intel's signed rating of the patch levels of one platform model, version 3.
 */
export interface TcbInfo {
  id: string;
  version: 3;
  issueDate: string;
  nextUpdate: string;
  fmspc: string;
  pceId: string;
  tcbType: 0;
  tcbEvaluationDataNumber: number;
  tdxModule?: {
    mrsigner: string;
    attributes: string;
    attributesMask: string;
    [k: string]: unknown;
  };
  tdxModuleIdentities?: {
    id: string;
    mrsigner: string;
    attributes: string;
    attributesMask: string;
    tcbLevels: SvnLevel[];
    [k: string]: unknown;
  }[];
  tcbLevels: PlatformLevel[];
  [k: string]: unknown;
}
export interface PlatformLevel {
  tcb: {
    sgxtcbcomponents: Components;
    pcesvn: number;
    tdxtcbcomponents?: Components;
    [k: string]: unknown;
  };
  tcbDate: string;
  tcbStatus: TcbStatus;
  advisoryIDs?: string[];
  [k: string]: unknown;
}
