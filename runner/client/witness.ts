import { subscribe, unsubscribe } from "node:diagnostics_channel";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export interface SeenRequest {
  readonly method: string;
  /** Without the query. */
  readonly path: string;
  /** The request line's URL and every header. */
  readonly head: string;
  readonly socket: Socket;
  readonly reply: ServerResponse;
}

const POLL_MS = 5;

/**
 * Sees what reaches a mock's port, through Node's own diagnostics, so that no service has to report it and none can
 * leave a route out.
 */
export class Witness {
  readonly requests: SeenRequest[] = [];
  readonly connections: Socket[] = [];
  /** Whether bytes arrived that never added up to a request. */
  strayBytes = false;
  readonly #port: number;
  #server: Server | undefined;

  constructor(url: string) {
    this.#port = Number(new URL(url).port);
    subscribe("net.server.socket", this.#onConnection);
    subscribe("http.server.request.start", this.#onRequest);
  }

  /** Waits, for at most `ms`, until no more than `left` connections are open and so all that they carried is in. */
  async settle(ms: number, left = 0): Promise<boolean> {
    const deadline = Date.now() + ms;
    do await sleep(POLL_MS);
    while (this.open > left && Date.now() < deadline);
    return this.open <= left;
  }

  get open(): number {
    return this.connections.filter(({ destroyed }) => !destroyed).length;
  }

  /** Also drops the connections, so that none is carried into the next case. */
  close(): void {
    unsubscribe("net.server.socket", this.#onConnection);
    unsubscribe("http.server.request.start", this.#onRequest);
    this.#server?.off("clientError", this.#onClientError);
    for (const socket of this.connections) socket.destroy();
  }

  readonly #onConnection = (message: unknown): void => {
    const { socket } = message as { socket: Socket & { server: Server } };
    if (!this.#isWatched(socket.server)) return;
    this.connections.push(socket);
    this.#server ??= socket.server.on("clientError", this.#onClientError);
  };

  readonly #onRequest = (message: unknown): void => {
    const { request, response, server } = message as {
      request: IncomingMessage;
      response: ServerResponse;
      server: Server;
    };
    if (!this.#isWatched(server)) return;
    const { method = "", url = "", rawHeaders, socket } = request;
    this.requests.push({
      method,
      path: url.replace(/\?.*/s, ""),
      head: [url, ...rawHeaders].join("\n"),
      socket,
      reply: response,
    });
  };

  readonly #onClientError = (error: NodeJS.ErrnoException, socket: Socket): void => {
    if (error.code?.startsWith("HPE_")) this.strayBytes = true;
    socket.destroy();
  };

  #isWatched(server: Server): boolean {
    const address = server.address();
    return typeof address === "object" && address?.port === this.#port;
  }
}
