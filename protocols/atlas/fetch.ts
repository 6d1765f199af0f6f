import type { IncomingMessage } from "node:http";
import { type Agent, request as httpsRequest } from "node:https";
import { pipeline, Readable } from "node:stream";
import type { ReadableStream as NodeReadableStream } from "node:stream/web";
import type { AtlsAttestation } from "../../spec/atlas/types.generated.ts";
import { ANY, checkOptions } from "../../spec/options.ts";
import { type Address, formatAddress, hostOf } from "./address.ts";
import { ATLS_RULES, type AtlsOptions, type ConnectOptions, createAtlsAgent, targetOf } from "./agent.ts";
import type { AtlsSocket } from "./attester.ts";

export interface AtlsFetchOptions extends AtlsOptions {
  /** Sent with every request to the target, and to no other host. */
  readonly headers?: HeadersInit;
  /** The browser client's name for `headers`. */
  readonly defaultHeaders?: HeadersInit;
}

export interface AtlsRequestInit extends Omit<RequestInit, "body"> {
  readonly body?: BodyInit | Uint8Array | AsyncIterable<Uint8Array | string> | null;
}

/** `attestation` is absent from the reply of another host, which the global `fetch` serves. */
export type AtlsResponse = Response & { readonly attestation?: AtlsAttestation };

export type AtlsFetch = (input: RequestInfo | URL, init?: AtlsRequestInit) => Promise<AtlsResponse>;

const RULES = { ...ATLS_RULES, headers: ANY, defaultHeaders: ANY };
const STATUSES_WITHOUT_BODY = [204, 205, 304];

/**
 * A `fetch` that attests each connection to the target before it sends anything on it.
 *
 * @example
 * const fetch = createAtlsFetch({ target: "enclave.example.com", policy });
 * const { attestation } = await fetch("/v1/models");
 */
export function createAtlsFetch(options: AtlsFetchOptions): AtlsFetch {
  if (options !== undefined) checkOptions("createAtlsFetch", options, RULES);
  const target = targetOf(options);
  const { headers, defaultHeaders, ...connection } = options;
  const defaults = new Headers(headers ?? defaultHeaders);
  const agent = createAtlsAgent(connection);
  return async (input, init = {}) => {
    const url = new URL(input instanceof Request ? input.url : input, `https://${formatAddress(target)}`);
    const resource = input instanceof Request ? input : url;
    if (hostOf(url) !== target.host) return globalThis.fetch(resource, init as RequestInit);

    // A Request knows every kind of body. Defaults go in first, so that they win over the type that it guesses.
    const merged = new Headers(defaults);
    const own = init.headers ?? (input instanceof Request ? input.headers : undefined);
    for (const [name, value] of new Headers(own)) merged.set(name, value);
    const method = init.method?.toUpperCase();
    const request = new Request(resource, { ...init, method, headers: merged, duplex: "half" } as RequestInit);
    const streamed = Symbol.asyncIterator in Object(init.body);
    const body = request.body && !streamed ? Buffer.from(await request.arrayBuffer()) : request.body;
    // The Request's own signal stops following the caller's once the Request is collected.
    const signal = init.signal ?? (input instanceof Request ? input.signal : undefined);
    return send(request, body, { agent, target, signal });
  };
}

interface Dispatch {
  readonly agent: Agent;
  readonly target: Address;
  readonly signal: AbortSignal | undefined;
}

function send(
  request: Request,
  body: Buffer | ReadableStream | null,
  { agent, target, signal }: Dispatch,
): Promise<AtlsResponse> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const { pathname, search } = new URL(request.url);
    const headers = Object.fromEntries(request.headers);
    // Node frames no body of its own accord for DELETE and OPTIONS.
    if (Buffer.isBuffer(body)) headers["content-length"] = String(body.length);
    else if (body && !headers["content-length"]) headers["transfer-encoding"] = "chunked";
    const options: ConnectOptions = { ...target, agent, method: request.method, headers, connectSignal: signal };
    const outgoing = httpsRequest({ ...options, path: pathname + search }).on("error", reject);

    let reply: IncomingMessage | undefined;
    let failBody: ((reason: unknown) => void) | undefined;
    const abort = (): void => {
      reject(signal?.reason);
      failBody?.(signal?.reason);
      (reply ?? outgoing).destroy();
    };
    signal?.addEventListener("abort", abort, { once: true });
    outgoing.once("close", () => signal?.removeEventListener("abort", abort));

    outgoing.once("response", (incoming) => {
      reply = incoming;
      try {
        const empty = request.method === "HEAD" || STATUSES_WITHOUT_BODY.includes(incoming.statusCode ?? 0);
        if (empty) incoming.resume();
        const stream = empty ? null : webStreamOf(incoming, (fail) => (failBody = fail));
        resolve(responseOf(incoming, stream, request.url));
      } catch (error) {
        incoming.destroy();
        reject(error);
      }
    });

    if (body instanceof ReadableStream) {
      const source = Readable.fromWeb(body as NodeReadableStream);
      pipeline(source, outgoing, (error) => error && reject(error));
    } else outgoing.end(body ?? undefined);
  });
}

/** Unlike `Readable.toWeb`, this can fail with the caller's own abort reason. */
function webStreamOf(incoming: IncomingMessage, onStart: (fail: (reason: unknown) => void) => void): ReadableStream {
  return new ReadableStream<Uint8Array>(
    {
      start(controller) {
        onStart((reason) => controller.error(reason));
        incoming
          .on("data", (piece: Buffer) => {
            controller.enqueue(new Uint8Array(piece));
            if ((controller.desiredSize ?? 0) <= 0) incoming.pause();
          })
          .on("end", () => controller.close())
          .on("error", (error) => controller.error(error));
      },
      pull: () => void incoming.resume(),
      cancel: () => void incoming.removeAllListeners("data").destroy(),
    },
    // A short reply is taken in whole, so that its connection is free again even if nobody reads it.
    new ByteLengthQueuingStrategy({ highWaterMark: 64 * 1024 }),
  );
}

function responseOf(incoming: IncomingMessage, body: ReadableStream | null, url: string): AtlsResponse {
  const headers = Object.entries(incoming.headersDistinct).flatMap(([name, values = []]) =>
    values.map((value): [string, string] => [name, value]),
  );
  const response = new Response(body, { status: incoming.statusCode, statusText: incoming.statusMessage, headers });
  return Object.defineProperties(response, {
    url: { value: url },
    attestation: { value: (incoming.socket as AtlsSocket).atlsAttestation, enumerable: true },
  });
}
