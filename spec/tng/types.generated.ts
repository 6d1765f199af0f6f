// Generated from schemas/ by `pnpm generate`. Do not edit.

/**
 * How this end proves itself.
 */
export type Attest = {
  model?: "background_check" | "passport";
  /**
   * Seconds; 0 makes fresh evidence at every use.
   */
  refresh_interval?: number | null;
  aa_provider?: "coco" | "ita" | "coco_asr" | "ita_asr";
  [k: string]: unknown;
} | null;
/**
 * How this end checks its peer.
 */
export type Verify = Verifier &
  ({
    model?: "background_check" | "passport";
    [k: string]: unknown;
  } | null);
export type IngressOhttp = {
  path_rewrites?: {
    match_regex: string;
    substitution: string;
  }[];
  path_default?: "root" | "original";
  header_passthrough?: HeaderPassthrough;
  tls?: boolean | null;
  tls_ca_certs?: string[];
} | null;
export type HeaderPassthrough = {
  request_headers?: {
    [k: string]: unknown;
  };
  response_headers?: {
    [k: string]: unknown;
  };
} | null;
export type Quic = {
  max_datagram_size?: number | null;
} | null;
export type EgressOhttp = {
  key?: {
    source: "self_generated" | "file" | "peer_shared";
    [k: string]: unknown;
  };
  cors?: {
    allow_origins?: string[];
    allow_methods?: string[];
    allow_headers?: string[];
    expose_headers?: string[];
    allow_credentials?: boolean;
  } | null;
  header_passthrough?: HeaderPassthrough;
  forward_client_ip?: boolean;
  /**
   * @deprecated
   */
  allow_non_tng_traffic_regexes?: string[] | null;
} | null;

/**
 * The type of each schema file.
 */
export interface TngDocuments {
  "attestation-config.json": TngAttestationConfig;
  "attestation-request.json": TngAttestationRequest;
  "config.json": TngConfig;
  "error.json": TngError;
  "evidence.json": TngEvidence;
  "key-config-reply.json": TngKeyConfigReply;
}
/**
 * The `attest` and `verify` objects of a TNG configuration. Which keys count depends on the model and the providers.
 */
export interface TngAttestationConfig {
  attest?: Attest;
  verify?: Verify;
  [k: string]: unknown;
}
/**
 * Checks a token.
 */
export interface Verifier {
  as_provider?: "coco" | "ita";
  [k: string]: unknown;
}
/**
 * What TNG posts to an Attestation Service's `/attestation`.
 */
export interface TngAttestationRequest {
  /**
   * @minItems 1
   */
  verification_requests: {
    tee: string;
    /**
     * Base64url.
     */
    evidence: string;
    runtime_data?: {
      structured: {
        [k: string]: unknown;
      };
      [k: string]: unknown;
    } | null;
    runtime_data_hash_algorithm?: "sha256" | "sha384" | "sha512" | null;
    [k: string]: unknown;
  }[];
  policy_ids?: string[];
  [k: string]: unknown;
}
/**
 * What the parser of TNG 2.12 accepts. An object is open where TNG ignores unknown keys; `conform tng-config` reports those too.
 */
export interface TngConfig {
  add_ingress?: Ingress[];
  add_egress?: Egress[];
  control_interface?: {
    restful?: {
      /**
       * Defaults to every interface.
       */
      host?: string | null;
      port: number;
      [k: string]: unknown;
    } | null;
    ttrpc?: {
      path: string;
      [k: string]: unknown;
    } | null;
  } | null;
  metric?: {
    exporters?: {
      type: "stdout" | "falcon" | "oltp";
      [k: string]: unknown;
    }[];
  } | null;
  trace?: {
    exporters?: {
      type: "stdout" | "oltp";
      [k: string]: unknown;
    }[];
  } | null;
  /**
   * @deprecated
   */
  admin_bind?: {
    host?: string | null;
    port: number;
  } | null;
}
/**
 * The client's end of a tunnel. It has exactly one mode.
 */
export interface Ingress {
  mapping?: Mapping;
  mapping_udp?: UdpMapping;
  http_proxy?: {
    proxy_listen: Endpoint;
    dst_filters?: {
      [k: string]: unknown;
    };
    /**
     * @deprecated
     */
    dst_filter?: {
      [k: string]: unknown;
    };
    [k: string]: unknown;
  };
  socks5?: {
    proxy_listen: Endpoint;
    dst_filters?: Filter[];
    auth?: {
      username: string;
      password: string;
      [k: string]: unknown;
    } | null;
    [k: string]: unknown;
  };
  netfilter?: {
    capture_dst?: {
      [k: string]: unknown;
    };
    capture_cgroup?: string[];
    nocapture_cgroup?: string[];
    listen_port?: number | null;
    so_mark?: number | null;
    [k: string]: unknown;
  };
  netfilter_udp?: {
    capture_dst?: {
      [k: string]: unknown;
    };
    capture_cgroup?: string[];
    nocapture_cgroup?: string[];
    listen_port?: number | null;
    so_mark?: number | null;
    idle_timeout_secs?: number | null;
    [k: string]: unknown;
  };
  hook?: {
    capture_dst?: {
      [k: string]: unknown;
    };
    proxy_port?: number | null;
    proxy_listen?: string | null;
    capture_local_traffic?: boolean;
  };
  ohttp?: IngressOhttp;
  encap_in_http?: IngressOhttp;
  rats_tls?: {
    /**
     * Carries many connections in one TLS session. Both ends must agree.
     */
    multiplex?: boolean;
    multiplex_max_streams_per_connection?: number | null;
    multiplex_max_connections?: number | null;
  } | null;
  quic?: Quic;
  web_page_inject?: boolean;
  /**
   * Turns attestation off. For debugging only.
   */
  no_ra?: boolean;
  attest?: Attest;
  verify?: Verify;
}
export interface Mapping {
  [k: string]: unknown;
}
export interface UdpMapping {
  in: Endpoint;
  out: Endpoint;
  idle_timeout_secs?: number | null;
}
export interface Endpoint {
  host?: string | null;
  port: number;
}
/**
 * Without a host key it matches every host.
 */
export interface Filter {
  domain?: string;
  domain_regex?: string;
  ip?: string;
  ip_cidr?: string;
  port?: number | null;
  port_end?: number | null;
  [k: string]: unknown;
}
/**
 * The service's end of a tunnel. It has exactly one mode.
 */
export interface Egress {
  mapping?: Mapping;
  mapping_udp?: UdpMapping;
  netfilter?: {
    capture_dst?: {
      [k: string]: unknown;
    };
    capture_cgroup?: string[];
    nocapture_cgroup?: string[];
    listen_port?: number | null;
    so_mark?: number | null;
    capture_local_traffic?: boolean;
  };
  netfilter_udp?: {
    capture_dst?: {
      [k: string]: unknown;
    };
    capture_cgroup?: string[];
    nocapture_cgroup?: string[];
    listen_port?: number | null;
    so_mark?: number | null;
    capture_local_traffic?: boolean;
    idle_timeout_secs?: number | null;
  };
  hook?: {
    capture_listen?: {
      [k: string]: unknown;
    };
    capture_local_traffic?: boolean;
  };
  ohttp?: EgressOhttp;
  decap_from_http?: EgressOhttp;
  rats_tls?: {
    /**
     * Carries many connections in one TLS session. Both ends must agree.
     */
    multiplex?: boolean;
  } | null;
  quic?: Quic;
  /**
   * Plain HTTP that goes around the tunnel.
   */
  direct_forward?:
    | {
        /**
         * A regular expression, not anchored.
         */
        http_path: string;
      }[]
    | null;
  /**
   * Turns attestation off. For debugging only.
   */
  no_ra?: boolean;
  attest?: Attest;
  verify?: Verify;
}
/**
 * The body of an OHTTP egress's refusal.
 */
export interface TngError {
  code: string;
  message: string;
  [k: string]: unknown;
}
/**
 * What an Attestation Agent made, with the data that it binds.
 */
export interface TngEvidence {
  aa_tee_type: string;
  aa_evidence: string;
  aa_additional_evidence?: string | null;
  /**
   * The bound data, as JSON text.
   */
  aa_runtime_data: string;
  aa_runtime_data_hash_algo: "sha256" | "sha384" | "sha512";
  [k: string]: unknown;
}
/**
 * An OHTTP egress's reply to `/tng/key-config`.
 */
export interface TngKeyConfigReply {
  hpke_key_config: {
    /**
     * Seconds since the epoch.
     */
    expire_timestamp: number;
    encoded_key_config_list: string;
    [k: string]: unknown;
  };
  attestation_info?: {
    model: "passport" | "background_check";
    [k: string]: unknown;
  } | null;
  [k: string]: unknown;
}
