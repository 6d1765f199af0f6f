import { EVERY_PROFILE } from "../profiles.ts";
import { must, requirements, type Source, should } from "../requirement.ts";
import { CLIENT_SOURCE, PROTOCOL, SERVER_SOURCE } from "./sources.ts";

const DSTACK: Source = { title: "dstack's event log, source", url: "https://github.com/Dstack-TEE/dstack" };

export const ATLAS_REQUIREMENTS = requirements(EVERY_PROFILE, {
  "atlas/service/offered": must("The target speaks TLS and has the route `POST /tdx_quote`.", PROTOCOL),

  "atlas/tls/version-1-3": must("A client that offers TLS 1.3 gets it.", PROTOCOL),
  "atlas/tls/no-older-version": should("A client that offers only TLS 1.2 is refused.", SERVER_SOURCE),
  "atlas/tls/trusted-certificate": must(
    "The certificate chains to a trusted root and names the target's host.",
    CLIENT_SOURCE,
  ),

  "atlas/quote/answers": must("A quote request with a nonce and no credentials gets status 200.", PROTOCOL),
  "atlas/quote/reply-schema": must("The reply has the quote as hex and the event log as JSON text.", CLIENT_SOURCE),
  "atlas/quote/envelope": should("The reply has `success`, `timestamp` and `quote_type`.", SERVER_SOURCE),
  "atlas/quote/content-length": must("The reply has a `Content-Length` and is not chunked.", CLIENT_SOURCE),
  "atlas/quote/bad-nonce": should("A nonce that is not 64 hex digits gets a 4xx status.", SERVER_SOURCE),
  "atlas/quote/keeps-connection": must("The connection that carried the quote answers the next request.", PROTOCOL),

  "atlas/binding/report-data": must(
    "The quote's report data is SHA-512 of the nonce and then the connection's RFC 9266 exporter value.",
    PROTOCOL,
  ),
  "atlas/binding/fresh": must("Two nonces on one connection get different report data.", PROTOCOL),
  "atlas/binding/per-connection": must("One nonce on two connections gets different report data.", PROTOCOL),
  "atlas/binding/own-exporter": must(
    "No quote is bound to an exporter value that the client names in a header.",
    PROTOCOL,
  ),

  "atlas/evidence/format": must("The quote is a well-formed TDX quote.", PROTOCOL),
  "atlas/evidence/chain": must("The quote's PCK certificate chains to the trusted root.", PROTOCOL),
  "atlas/evidence/validity": must("Each certificate behind the quote is within its dates.", PROTOCOL),
  "atlas/evidence/revocation": must("No certificate behind the quote is revoked.", PROTOCOL),
  "atlas/evidence/collateral": must("The platform has current collateral, signed under the trusted root.", PROTOCOL),
  "atlas/evidence/quoting-enclave": must("Intel's quoting enclave vouches for the attestation key.", PROTOCOL),
  "atlas/evidence/signature": must("The attestation key has signed the quote.", PROTOCOL),
  "atlas/evidence/debug": must("The trust domain is not in debug mode.", CLIENT_SOURCE),
  "atlas/evidence/attributes": must("The trust domain's other attributes are those of production.", CLIENT_SOURCE),

  "atlas/event-log/schema": must("The event log is a list of entries, each with its five fields.", CLIENT_SOURCE),
  "atlas/event-log/replays": must("The log replays to all four of the quote's registers.", PROTOCOL),
  "atlas/event-log/digests-present": must("Each runtime entry states its digest.", CLIENT_SOURCE),
  "atlas/event-log/runtime-digests": must(
    "A runtime entry's digest is the hash of its type, name and payload.",
    DSTACK,
  ),
  "atlas/event-log/certificate": must(
    "The last `New TLS Certificate` entry of register 3 holds the hash of the certificate in use.",
    PROTOCOL,
  ),

  "atlas/policy/bootchain": must("MRTD and RTMR0 to RTMR2 are the policy's `expected_bootchain`.", PROTOCOL),
  "atlas/policy/os-image": must("The first `os-image-hash` entry of register 3 is the policy's.", PROTOCOL),
  "atlas/policy/app-compose": must(
    "The first `compose-hash` entry of register 3 is the hash of the policy's `app_compose`.",
    PROTOCOL,
  ),
  "atlas/policy/tcb-status": must(
    "The platform's TCB status is in `allowed_tcb_status`, and is not Revoked.",
    PROTOCOL,
  ),
  "atlas/policy/grace-period": must("The platform is not `OutOfDate` past the policy's `grace_period`.", PROTOCOL),
});
