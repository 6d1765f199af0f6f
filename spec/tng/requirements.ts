import { EVERY_PROFILE } from "../profiles.ts";
import { must, requirements, type Source, should } from "../requirement.ts";

const tng = (title: string, path: string): Source => ({
  title: `TNG: ${title}`,
  url: `https://github.com/inclavare-containers/TNG/blob/v2.8.0/${path}`,
});
const GUIDE = tng("README", "README.md");
const CONCEPTS = tng("core concepts", "docs/architecture.md");
const MANUAL = tng("configuration manual", "docs/configuration.md");
const CERTIFICATES = tng("certificate verifier, source", "rats-cert/src/cert/verify.rs");
const TOKENS = tng("token verifier, source", "rats-cert/src/tee/coco/verifier");
const TLS_EGRESS = tng("RATS-TLS egress, source", "tng/src/tunnel/egress/protocol/rats_tls");
const OHTTP_INGRESS = tng("OHTTP ingress, source", "tng/src/tunnel/ingress/protocol/ohttp/security");
const ERRORS = tng("errors, source", "tng/src/error.rs");
const OHTTP: Source = { title: "RFC 9458: Oblivious HTTP", url: "https://www.rfc-editor.org/rfc/rfc9458" };
const CHUNKED: Source = {
  title: "Chunked Oblivious HTTP Messages",
  url: "https://datatracker.ietf.org/doc/draft-ietf-ohai-chunked-ohttp/",
};

export const TNG_REQUIREMENTS = requirements(EVERY_PROFILE, {
  "tng/service/offered": must("The target is an egress for RATS-TLS or for OHTTP.", GUIDE),

  "tng/tunnel/carries-request": must("A client that meets the egress's demands gets the service's reply.", GUIDE),
  "tng/tunnel/bytes-intact": must("Large requests and replies, several at once, arrive unchanged.", GUIDE),
  "tng/tunnel/no-plain-traffic": must("A request in clear, on a path with no exemption, is not forwarded.", MANUAL),
  "tng/tunnel/nothing-in-clear": must("The outer OHTTP reply shows nothing of the inner one's body.", MANUAL),
  "tng/tunnel/any-tcp": must("RATS-TLS carries any TCP protocol.", GUIDE, {
    unobservable: "The suite speaks only HTTP to the service behind the egress.",
  }),
  "tng/tunnel/transparent-capture": must("An ingress takes traffic by netfilter, HTTP proxy or SOCKS5.", GUIDE, {
    unobservable: "It happens on the client's host, and an egress sees the same tunnel either way.",
  }),

  "tng/rats-tls/tls-1-3": must("The egress speaks TLS 1.3.", CONCEPTS),
  "tng/rats-tls/no-older-tls": should("The egress refuses TLS 1.2, which sends certificates in clear.", TLS_EGRESS),
  "tng/rats-tls/alpn": should("The egress picks the ALPN id `rats-tls`, or `h2` when it multiplexes.", TLS_EGRESS),
  "tng/rats-tls/self-signed": must("The egress's certificate is signed by its own key.", CERTIFICATES),
  "tng/rats-tls/connect-only": should("A multiplexed tunnel refuses any method but CONNECT.", TLS_EGRESS),

  "tng/evidence/present": must("The egress shows evidence or a token for its key.", GUIDE),
  "tng/evidence/bound-to-key": must("The evidence's report data commits to the key of the tunnel.", GUIDE),
  "tng/evidence/fresh": must("Evidence for an OHTTP key commits to the client's challenge.", OHTTP_INGRESS),
  "tng/evidence/genuine": must("The evidence verifies.", CONCEPTS),

  "tng/token/form": must("A token is a JWT with its key in the header, in Trustee's EAR or simple form.", TOKENS),
  "tng/token/signature": must("A token's signature holds.", TOKENS),
  "tng/token/trusted-signer": must("A token's key has a chain to a trusted certificate.", MANUAL),
  "tng/token/in-date": must("A token is within its times, give or take a minute.", TOKENS),
  "tng/token/bound-to-key": must("A token's runtime data names the key of the tunnel.", TOKENS),
  "tng/token/policy": must("A token affirms the peer under the policy that the verifier asks for.", CONCEPTS),

  "tng/ohttp/key-config": must("`/tng/key-config` gives a well-formed list that starts with an X25519 key.", OHTTP),
  "tng/ohttp/key-in-date": must("A published key's `expire_timestamp` lies ahead.", OHTTP_INGRESS),
  "tng/ohttp/key-lasts": must("A key works until its `expire_timestamp`, across a rotation.", MANUAL, {
    unobservable: "Seeing it takes a wait of two rotation intervals, ten minutes by default.",
  }),
  "tng/ohttp/every-suite": must("Each cipher suite that a key offers works.", OHTTP),
  "tng/ohttp/any-path": should("The operation is named by a header, so the outer path is free for routing.", MANUAL),
  "tng/ohttp/content-type": must("A tunnelled reply has the type `message/ohttp-chunked-res`, exactly.", MANUAL),
  "tng/ohttp/reply-decrypts": must("A reply's chunks decrypt in order and hold one binary HTTP response.", CHUNKED),
  "tng/ohttp/chunk-size": must("A chunk holds at most 16384 bytes.", CHUNKED),
  "tng/ohttp/final-chunk": must("A reply ends with a final chunk.", CHUNKED),
  "tng/ohttp/final-chunk-empty": must("The final chunk holds no data, which TNG's ingress cannot read.", OHTTP_INGRESS),
  "tng/ohttp/fresh-nonce": must("The same request, sent twice, gets replies under different nonces.", OHTTP),
  "tng/ohttp/status-inside": must("The service's status travels inside, and the outer status is 200.", OHTTP),
  "tng/ohttp/any-chunking": should("A request may be cut into chunks anywhere.", CHUNKED),
  "tng/ohttp/tampering-refused": must("A request with a changed byte is not served.", OHTTP),
  "tng/ohttp/truncation-refused": should("A request cut inside its body is not served as if whole.", CHUNKED),
  "tng/ohttp/final-chunk-required": should("A request that lacks only its final chunk is not served.", CHUNKED),
  "tng/ohttp/unknown-key": must(
    "A request for an unknown key gets status 422, so that the client refetches.",
    OHTTP_INGRESS,
  ),
  "tng/ohttp/error-status": should("A wrong operation, body, content type or metadata gets a 4xx status.", ERRORS),
  "tng/ohttp/error-body": should("A refusal's body is JSON with a `code` and a `message`.", ERRORS),

  "tng/client/unattested-refused": must("An egress that verifies serves no client without a credential.", GUIDE),
  "tng/client/borrowed-refused": must("It serves no client whose credential is for another key.", CONCEPTS),
  "tng/client/forged-refused": must("It serves no client whose evidence or token was altered.", CONCEPTS),

  "tng/control/live": must("`GET /livez` on the control interface answers 200.", MANUAL),
  "tng/control/ready": must("`GET /readyz` answers 200 while the egress takes traffic.", MANUAL),
  "tng/control/status": should("`GET /status/` lists `egress`, and `/status/egress/` its instances.", MANUAL),
});
