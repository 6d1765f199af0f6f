// Generated from schemas/ by `pnpm generate`. Do not edit.

/**
 * What a dstack guest has extended into its four runtime measurement registers, in order.
 */
export type EventLog = LogEntry[];
export type RegisterHex = string;

/**
 * The type of each schema file.
 */
export interface AtlasDocuments {
  "attestation.json": AtlsAttestation;
  "event-log.json": EventLog;
  "policy.json": AtlsPolicy;
  "quote-reply.json": QuoteReply;
  "quote-request.json": QuoteRequest;
}
/**
 * What a client tells its caller about an attested connection.
 */
export interface AtlsAttestation {
  trusted: boolean;
  teeType: "tdx";
  /**
   * MRTD, in hex.
   */
  measurement?: string | null;
  tcbStatus: string;
  advisoryIds: string[];
  [k: string]: unknown;
}
export interface LogEntry {
  /**
   * The register. 3 holds runtime events.
   */
  imr: number;
  event_type: number;
  digest: string;
  /**
   * The name of a runtime event.
   */
  event: string;
  event_payload: string;
  [k: string]: unknown;
}
/**
 * What a client demands of an enclave. The format is the vendor's; unknown keys are refused, so that a misspelt one cannot turn a check off.
 */
export interface AtlsPolicy {
  /**
   * For editors; ignored.
   */
  $schema?: string;
  type: "dstack_tdx";
  expected_bootchain?: Bootchain;
  os_image_hash?: string;
  /**
   * Hashed as compact JSON, with its keys in the order given.
   */
  app_compose?: {
    [k: string]: unknown;
  };
  /**
   * Defaults to UpToDate alone.
   */
  allowed_tcb_status?: (
    | "UpToDate"
    | "SWHardeningNeeded"
    | "ConfigurationNeeded"
    | "OutOfDate"
    | "TDRelaunchAdvised"
    | "Revoked"
  )[];
  /**
   * Seconds after its TCB level's date for which an OutOfDate platform passes.
   */
  grace_period?: number;
  pccs_url?: string | null;
  /**
   * Keeps collateral for 8 hours.
   */
  cache_collateral?: boolean;
  /**
   * Leaves the boot chain, the OS image and the app unchecked.
   */
  disable_runtime_verification?: boolean;
}
export interface Bootchain {
  mrtd: RegisterHex;
  rtmr0: RegisterHex;
  rtmr1: RegisterHex;
  rtmr2: RegisterHex;
}
/**
 * The reply to POST /tdx_quote, as far as a client reads it. `$defs/envelope` has what the vendor's server adds.
 */
export interface QuoteReply {
  quote: DstackQuote;
  [k: string]: unknown;
}
export interface DstackQuote {
  /**
   * A TDX quote in hex, without 0x.
   */
  quote: string;
  /**
   * The JSON text of an event log: see event-log.json.
   */
  event_log: string;
  /**
   * Unsigned; a verifier reads the quote's own.
   */
  report_data?: string;
  vm_config?: string;
  [k: string]: unknown;
}
/**
 * The body of POST /tdx_quote, the first request on an aTLS connection.
 */
export interface QuoteRequest {
  /**
   * 32 fresh random bytes.
   */
  nonce_hex: string;
  [k: string]: unknown;
}
