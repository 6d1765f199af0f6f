import { asList, asObject, asText, type JsonObject } from "../../../protocols/json.ts";
import { validateCore } from "../../../spec/core/validate.ts";
import { type Check, check, expectThat, expectValid, type Finding, where, words } from "../../check.ts";
import { expectBody } from "../inquiries.ts";
import {
  chatCompletions,
  chatStreams,
  choicesOf,
  fieldOf,
  inside,
  membersOf,
  type Placed,
  placed,
  type Reply,
  replies,
} from "../replies.ts";

const chatReplies = where(replies, ({ api }) => api === "chat");
const unbrokenStreams = where(chatStreams, ({ ending }) => ending !== "failed");

function chunksOf({ events }: Reply): Placed<JsonObject>[] {
  return events.filter(({ json }) => json && !json.error).map(placed);
}

function deltasOf(reply: Reply): Placed<JsonObject>[] {
  return choicesOf(reply).map((choice) => fieldOf(choice, "delta"));
}

export function* expectFields(holder: Placed<JsonObject>, ...keys: string[]): Generator<Finding> {
  for (const key of keys)
    yield expectThat(
      key in holder.value,
      "this field is present, if only as null",
      undefined,
      inside(holder, `.${key}`),
    );
}

export const CHAT_CHECKS: readonly Check[] = [
  check("core/chat/completion-schema", chatCompletions, ({ exchange, body }) =>
    expectBody(exchange, body, "core/schemas/chat-completion.json"),
  ),

  check("core/chat/chunk-schema", chatStreams, function* ({ events }) {
    for (const { json, number } of events) {
      const schema = json?.error ? "core/schemas/error.json" : "core/schemas/chat-chunk.json";
      if (json) yield* expectValid(validateCore(schema, json), { event: number });
    }
  }),

  check("core/chat/strict-fields", chatReplies, function* (reply) {
    for (const choice of choicesOf(reply)) {
      yield* expectFields(choice, reply.stream ? "finish_reason" : "logprobs");
      if (!reply.stream) yield* expectFields(fieldOf(choice, "message"), "content", "refusal");
    }
  }),

  check("core/chat/stable-identity", chatStreams, function* (reply) {
    const [first, ...rest] = chunksOf(reply);
    for (const chunk of rest) {
      for (const key of ["id", "created"]) {
        const wanted = first?.value[key];
        yield expectThat(
          chunk.value[key] === wanted,
          `${JSON.stringify(wanted)}, as in the first chunk`,
          chunk.value[key],
          inside(chunk, `.${key}`),
        );
      }
    }
  }),

  check("core/chat/role", unbrokenStreams, function* (reply) {
    const deltas = deltasOf(reply);
    const named = deltas.some(({ value }) => value.role === "assistant");
    if (deltas[0]) yield expectThat(named, 'a delta with the role "assistant"', deltas[0].value, deltas[0].place);
  }),

  check("core/chat/one-finish", unbrokenStreams, function* (reply) {
    const choices = choicesOf(reply);
    const at = choices.findIndex(({ value }) => value.finish_reason);
    yield expectThat(at >= 0, "a chunk with a finish_reason", undefined, { event: reply.events.length });
    for (const { value, place } of at < 0 ? [] : deltasOf(reply).slice(at + 1)) {
      yield expectThat(
        !value.content && asList(value.tool_calls).length === 0,
        "no content after the finish_reason",
        value,
        place,
      );
    }
  }),

  check("core/chat/done-last", unbrokenStreams, function* ({ events }) {
    const done = events.find(({ data }) => data === "[DONE]");
    const last = events.at(-1);
    yield expectThat(done !== undefined && done === last, "one [DONE], as the last event", last?.data, {
      event: last?.number,
    });
  }),

  check("core/chat/usage-chunk", unbrokenStreams, function* (reply) {
    const { include_usage, continuous_usage_stats } = asObject(reply.request.stream_options);
    if (include_usage !== true || continuous_usage_stats) return;
    const chunks = chunksOf(reply);
    for (const chunk of chunks) {
      const isLast = chunk === chunks.at(-1);
      const wanted = isLast ? "usage on the last chunk" : "no usage before the last chunk";
      yield expectThat((chunk.value.usage != null) === isLast, wanted, chunk.value.usage, inside(chunk, ".usage"));
    }
  }),

  check("core/chat/no-unrequested-usage-chunk", chatStreams, function* (reply) {
    const { include_usage, continuous_usage_stats } = asObject(reply.request.stream_options);
    for (const chunk of include_usage || continuous_usage_stats ? [] : chunksOf(reply)) {
      const { choices } = chunk.value;
      yield expectThat(
        !Array.isArray(choices) || choices.length > 0,
        "at least one choice",
        choices,
        inside(chunk, ".choices"),
      );
    }
  }),

  check("core/chat/tool-call-deltas", unbrokenStreams, function* (reply) {
    const calls = new Map<unknown, { first: Placed<JsonObject>; id: string; type: string; name: string }>();
    for (const delta of deltasOf(reply).flatMap((each) => membersOf(each, "tool_calls"))) {
      const { index, id, type, function: called } = delta.value;
      const call = calls.get(index) ?? { first: delta, id: "", type: "", name: "" };
      if (!calls.has(index))
        yield expectThat(index === calls.size, `the next index, ${calls.size}`, index, inside(delta, ".index"));
      calls.set(index, call);
      yield expectThat(
        !id || !call.id || id === call.id,
        `a new index, since ${JSON.stringify(call.id)} has this one`,
        delta.value,
        delta.place,
      );
      call.id ||= asText(id);
      call.type ||= asText(type);
      call.name ||= asText(asObject(called).name);
    }
    for (const { first, ...call } of calls.values()) {
      yield expectThat(
        call.id !== "" && call.type === "function" && call.name !== "",
        'an id, the type "function" and a name',
        call,
        first.place,
      );
    }
  }),

  check("core/chat/tool-call-finish", chatReplies, function* (reply) {
    const finish = choicesOf(reply).findLast(({ value }) => value.finish_reason);
    // OpenAI itself says "stop" when the request named the function to call.
    if (!finish || reply.functionNames.length === 0 || typeof reply.request.tool_choice === "object") return;
    yield expectThat(
      finish.value.finish_reason !== "stop",
      '"tool_calls"',
      words('"stop"'),
      inside(finish, ".finish_reason"),
    );
  }),
];
