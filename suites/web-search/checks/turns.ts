import { type Check, check, expectThat, view, where } from "../../check.ts";
import { expectStatus } from "../../core/checks/service.ts";
import { inquiries } from "../../core/inquiries.ts";
import { replyOf, textOfReply } from "../../core/replies.ts";
import { recalls } from "../facts.ts";
import { everyReply, knownUrls, resendsCalls } from "../searches.ts";

/** A server's own trouble or a spent quota is no verdict on the request. */
const judged = where(inquiries, ({ exchange: { reply } }) => [200, 400, 404, 422].includes(reply.status));

/** Requests that continue a stored response of the same trial. */
const continuations = view((trial) =>
  judged(trial).flatMap((inquiry) => {
    const id = inquiry.request.previous_response_id;
    const earlier = id
      ? everyReply(trial).find(({ response, request }) => response?.value.id === id && request.store !== false)
      : undefined;
    return earlier ? [{ ...inquiry, earlier }] : [];
  }),
);

export const TURN_CHECKS: readonly Check[] = [
  check("web-search/turns/continues", continuations, ({ exchange }) => [expectStatus(exchange, 200)]),

  check("web-search/turns/carries-results", continuations, function* (continuation, trial) {
    const reply = replyOf(continuation);
    // Only a source that the first answer did not name proves that the results themselves were kept.
    const unnamed = [...knownUrls(continuation.earlier)].filter((url) => !continuation.earlier.answer.includes(url));
    if (!reply || unnamed.length === 0 || !recalls(trial).includes(continuation.exchange)) return;
    const recalled = unnamed.some((url) => textOfReply(reply).includes(url));
    // A live model may decline to list them. The harness's own never does.
    if (recalled || trial.upstream.model.length > 0)
      yield expectThat(recalled, `an earlier result, such as ${unnamed[0]}`, textOfReply(reply));
  }),

  check("web-search/turns/accepts-own-output", where(judged, resendsCalls), ({ exchange }) => [
    expectStatus(exchange, 200),
  ]),
];
