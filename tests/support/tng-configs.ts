const host = "127.0.0.1";
// Port 0 takes a free port, and nothing connects until a client does.
const mapping = { in: { host, port: 0 }, out: { host, port: 0 } };
const proxy_listen = { host, port: 0 };
const ingress = (keys) => ({ add_ingress: [{ mapping, no_ra: true, ...keys }] });
const egress = (keys) => ({ add_egress: [{ mapping, no_ra: true, ...keys }] });
const filtering = (filter) => ({ add_ingress: [{ http_proxy: { proxy_listen, dst_filters: filter }, no_ra: true }] });
const rules = (...pairs) => egress({ mapping: { rules: pairs.map(([from, to]) => ({ in: from, out: to })) } });
const attested = (keys) => egress({ no_ra: false, ...keys });

/**
 * Configurations on loopback, each with what the checker must say besides its warning about `no_ra`.
 * The real TNG must start with exactly those that have no `error`. `url` is that of the mock's services.
 */
export function tngConfigCases(url) {
  const verify = { as_addr: url, policy_ids: ["default"] };
  const passport = { model: "passport", policy_ids: ["default"] };
  const attest = { aa_provider: "coco_asr", asr_addr: url };
  const verifying = (keys) => attested({ verify: { ...verify, ...keys } });
  return [
    [attested({ attest, verify, ohttp: { key: { source: "self_generated", rotation_interval: 60 } } })],
    [attested({ attest: { ...attest, ...verify, model: "passport" }, ohttp: null, rats_tls: { multiplex: true } })],
    [filtering({ domain: "*.example.test", port: 80, port_end: 90 })],

    [verifying({ trusted_cert_paths: [] }), 'ignored .*trusted_cert_paths.*Did you mean "trusted_certs_paths"'],
    [verifying({ modle: "passport" }), 'ignored .*modle.*Did you mean "model"'],
    [verifying({ as_is_grpc: true }), "ignored .*replaced by"],
    [verifying({ attestation_policy: { type: "hardware_only" } }), "ignored .*attestation_policy.*no effect"],
    [attested({ attest: { ...attest, refresh_intervall: 5 } }), 'ignored .*Did you mean "refresh_interval"'],
    [attested({ attest: { ...attest, policy_ids: ["strict"] } }), "ignored .*policy_ids.*no effect"],
    [filtering([{ domian: "example.test" }]), 'ignored .*dst_filters\\[0\\].domian.*"domain"'],
    [filtering([{ domain: "example.test", ip: host }]), "ignored .*only `domain`"],
    [egress({ mapping: { ...mapping, in: { host, port: 0, port_end: 5 } } }), "ignored .*port_end"],

    [verifying({ skip_as_token_cert_verify: true }), "warning .*signed by anyone"],
    [verifying({ policy_ids: [] }), "warning .*any policy"],
    [verifying({ policy_ids: ["a", "b"] }), "warning .*one policy"],
    [{ ...egress({}), admin_bind: proxy_listen }, "warning .*no longer"],

    [{ add_egres: [] }, 'error .*Did you mean "add_egress"'],
    [egress({ verfy: verify }), 'error .*Did you mean "verify"'],
    [{ add_egress: [{ no_ra: true }] }, "error .*exactly one mode"],
    [ingress({ socks5: { proxy_listen } }), "error .*exactly one mode"],
    [attested({}), "error .*Add `attest`, `verify`"],
    [egress({ verify }), "error .*no_ra: It excludes"],
    [egress({ ohttp: {}, rats_tls: {} }), "error .*excludes `rats_tls`"],
    [egress({ ohttp: {}, decap_from_http: {} }), "error .*older name"],
    [egress({ ohttp: { key: { source: "self_generated" } } }), "error .*rotation_interval is missing"],
    [egress({ ohttp: { allow_non_tng_traffic_regexes: [] }, direct_forward: [] }), "error .*replaces it"],
    [ingress({ web_page_inject: true }), "error .*dropped it"],
    [egress({ mapping: { ...mapping, out: { host: "localhost", port: 0 } } }), "error .*no name"],
    [egress({ mapping: { ...mapping, out: { port: 0 } } }), "error .*Add `host`"],
    [rules([{ host, port: 0, port_end: 1 }, mapping.out]), "error .*equally long"],
    [rules([mapping.in, mapping.out], [mapping.in, mapping.out]), "error .*overlap"],
    [filtering({ port_end: 90 }), "error .*needs `port`"],
    [filtering({ port: 91, port_end: 90 }), "error .*below `port`"],
    [filtering({ domain: "a.*.test" }), "error .*start or the end"],
    [filtering({ ip_cidr: "127.0.0.1/8" }), "error .*bits after the prefix"],
    [attested({ attest: { aa_addr: url } }), "error .*unix:///"],
    [attested({ attest: { aa_type: "builtin" } }), "error .*no built-in agent"],
    [attested({ attest: { ...attest, asr_addr: "agent" } }), "error .*asr_addr.*URL"],
    [attested({ verify: { as_addr: url } }), "error .*policy_ids is missing"],
    [verifying({ as_type: "grpc" }), "error .*gRPC"],
    [verifying({ model: "background-check" }), "error .*background_check"],
    [verifying({ skip_as_token_cert_verify: true, trusted_certs_paths: [] }), "error .*excludes `trusted_certs_paths`"],
    [verifying({ ...passport, skip_as_token_cert_verify: true }), "error .*excludes `as_addr`"],
    [attested({ verify: passport }), "error .*who may sign"],
    [{ ...egress({}), control_interface: {} }, "error .*Add `restful`"],
    [{ ...egress({}), metric: { exporters: [{ type: "stdout" }, { type: "stdout" }] } }, "error .*one metric exporter"],
    [{ ...egress({}), trace: { exporters: [{ type: "otlp", protocol: "grpc", endpoint: url }] } }, 'error .*"oltp"'],
  ].map(([config, says]) => ({ config, says }));
}
