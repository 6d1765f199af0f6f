import { PROXY_GUIDE, PROXY_SOURCE } from "../atlas/sources.ts";
import { EVERY_PROFILE } from "../profiles.ts";
import { must, requirements, should } from "../requirement.ts";

const AT_START = { unobservable: "It concerns how the proxy starts, and a run meets one that is already running." };

export const ATLAS_PROXY_REQUIREMENTS = requirements(EVERY_PROFILE, {
  "atlas-proxy/service/offered": must("The target answers a WebSocket handshake.", PROXY_GUIDE),

  "atlas-proxy/settings/listen": must("It listens on `ATLS_PROXY_LISTEN`, else 127.0.0.1:9000.", PROXY_GUIDE, AT_START),
  "atlas-proxy/settings/deny-by-default": must(
    "Without `ATLS_PROXY_ALLOWLIST` it reaches no target.",
    PROXY_GUIDE,
    AT_START,
  ),
  "atlas-proxy/settings/optional-default": must(
    "It starts with an allowlist and no `ATLS_PROXY_TARGET`, which then is 127.0.0.1:8443.",
    PROXY_GUIDE,
    AT_START,
  ),

  "atlas-proxy/target/from-query": must("`?target=` picks any target on the allowlist.", PROXY_GUIDE),
  "atlas-proxy/target/percent-encoded": must("A percent-encoded `target` is decoded.", PROXY_SOURCE),
  "atlas-proxy/target/default": must("Without `?target=`, the tunnel leads to `ATLS_PROXY_TARGET`.", PROXY_GUIDE),

  "atlas-proxy/allowlist/never-dialled": must("A target that is not on the allowlist is never dialled.", PROXY_GUIDE),
  "atlas-proxy/allowlist/refused": must("A tunnel to such a target is refused or closed.", PROXY_GUIDE),

  "atlas-proxy/bytes/to-target": must("The client's bytes reach the target intact, however they are cut.", PROXY_GUIDE),
  "atlas-proxy/bytes/to-client": must("The target's bytes reach the client intact, however they are cut.", PROXY_GUIDE),
  "atlas-proxy/bytes/binary-messages": must("The client gets binary messages only.", PROXY_GUIDE),
  "atlas-proxy/bytes/no-control-frames": must("The payload of a ping does not reach the target.", PROXY_GUIDE),
  "atlas-proxy/bytes/text-messages": should("A text message is forwarded as its UTF-8 bytes.", PROXY_SOURCE),
  "atlas-proxy/bytes/separate-tunnels": must("Tunnels that are open together carry only their own bytes.", PROXY_GUIDE),
  "atlas-proxy/bytes/back-pressure": should(
    "While one end does not read, the proxy stops reading from the other, and loses nothing.",
    PROXY_SOURCE,
  ),

  "atlas-proxy/close/from-client": must(
    "When the client closes, the target gets the last bytes and then the end of the stream.",
    PROXY_GUIDE,
  ),
  "atlas-proxy/close/from-target": must(
    "When the target closes, the client gets the last bytes and then the tunnel closes.",
    PROXY_GUIDE,
  ),
  "atlas-proxy/close/dropped": should("When one end drops its connection, the other is closed.", PROXY_SOURCE),
  "atlas-proxy/close/unreachable": should("A tunnel to an allowed target that is down is closed.", PROXY_SOURCE),

  "atlas-proxy/atls/end-to-end": must(
    "TLS runs from client to enclave: a quote fetched through a tunnel is bound to the client's own connection.",
    PROXY_GUIDE,
  ),
});
