import { FETCH_GUIDE as GUIDE } from "../atlas/sources.ts";
import { EVERY_PROFILE } from "../profiles.ts";
import { must, requirements } from "../requirement.ts";

/** What `enclave-conform client --module` asks of a `createAtlsFetch`. No server can break these, so they are not in the catalogue. */
export const FETCH_REQUIREMENTS = requirements(EVERY_PROFILE, {
  "client/fetch/required-options": must("Without `target` or without `policy`, no request is made.", GUIDE),
  "client/fetch/basic-policy": must("A policy of `type` and `allowed_tcb_status` alone is accepted.", GUIDE),
  "client/fetch/server-name": must("`serverName` is sent as SNI.", GUIDE),
  "client/fetch/response": must("A reply has the standard `status`, `headers` and `json()`.", GUIDE),
  "client/fetch/attestation": must(
    "Every reply has `attestation`, with `trusted`, `teeType`, `tcbStatus` and `advisoryIds`.",
    GUIDE,
  ),
  "client/fetch/measurement": must("`attestation.measurement` holds a value.", GUIDE),
  "client/fetch/on-attestation": must("`onAttestation` gets the result before the request is sent.", GUIDE),
  "client/fetch/on-attestation-refuses": must("If `onAttestation` throws, the request fails and is not sent.", GUIDE),
  "client/fetch/methods": must("Each standard method arrives, with its headers and body.", GUIDE),
  "client/fetch/bodies": must("A string, a `Buffer` and a `Uint8Array` arrive byte for byte.", GUIDE),
  "client/fetch/streamed-upload": must("A `ReadableStream` or an async iterable is sent as it is produced.", GUIDE),
  "client/fetch/streamed-reply": must(
    "A chunked reply is decoded, and can be read or iterated as `Uint8Array`s while it arrives.",
    GUIDE,
  ),
  "client/fetch/abort": must("An aborted request rejects with an `AbortError`.", GUIDE),
  "client/fetch/pooling": must("Requests in turn reuse a connection, which is attested once.", GUIDE),
  "client/fetch/overflow": must("While the pooled connection is busy, another is opened and attested.", GUIDE),
  "client/fetch/overflow-closed": must("Such further connections are closed after use.", GUIDE),
  "client/fetch/reconnect": must("A connection that replaces a closed one is verified afresh.", GUIDE),
  "client/fetch/idle-timeout": must("An idle connection is closed after 5 minutes.", GUIDE, {
    unobservable: "A run does not wait that long.",
  }),
  "client/fetch/default-headers": must("`headers` go with every request, and a request's own win.", GUIDE),
  "client/fetch/same-host": must(
    "A relative path, an absolute URL and a `URL` on the target's host are attested.",
    GUIDE,
  ),
  "client/fetch/other-host": must("Another host's URL goes to the global `fetch`, without the default headers.", GUIDE),
  "client/fetch/agent": must(
    "`createAtlsAgent` serves `https.get`, calls `onAttestation` and sets `socket.atlsAttestation`.",
    GUIDE,
  ),
  "client/fetch/close-all": must("`closeAllSockets` closes the pooled connections.", GUIDE),
  "client/fetch/attestation-error": must("The message of a failed attestation has the word `attestation`.", GUIDE),
  "client/fetch/refused-error": must("The message of a refused connection has `ECONNREFUSED`.", GUIDE),
  "client/fetch/browser": must("The API behaves the same in a browser.", GUIDE, {
    unobservable: "The module is run in Node.",
  }),
});

export type FetchRequirementId = (typeof FETCH_REQUIREMENTS)[number]["id"];
