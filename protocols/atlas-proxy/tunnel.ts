import type { Socket } from "node:net";
import type { Duplex } from "node:stream";
import { createWebSocketStream, WebSocket } from "ws";

interface Tunnel {
  readonly stream: Duplex;
  /** The connection to the proxy, which is what keeps the process alive. */
  readonly carrier: Socket;
}

/** A proxy's URL with `target` added, unless it names one already. */
export function tunnelUrl(proxyUrl: string, target: string): URL {
  const url = new URL(proxyUrl);
  if (!url.searchParams.has("target")) url.searchParams.set("target", target);
  return url;
}

/** Opens a byte stream through a WebSocket-to-TCP proxy. `ca` replaces the default roots of a `wss:` proxy. */
export function openTunnel(url: URL, ca: string[] | undefined, signal: AbortSignal): Promise<Tunnel> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const socket = new WebSocket(url, { ca, perMessageDeflate: false });
    const abort = (): void => socket.terminate();
    signal.addEventListener("abort", abort, { once: true });
    socket.on("error", (error) => {
      signal.removeEventListener("abort", abort);
      reject(error);
    });
    socket.once("upgrade", (reply) =>
      socket.once("open", () => {
        signal.removeEventListener("abort", abort);
        resolve({ stream: streamOver(socket), carrier: reply.socket });
      }),
    );
  });
}

function streamOver(socket: WebSocket): Duplex {
  const stream = createWebSocketStream(socket, { allowHalfOpen: false });
  const write = stream._write.bind(stream);
  // As over TCP, a close shows as the end of what is read. A failed write would discard what is still unread.
  stream._write = (piece, encoding, done) =>
    socket.readyState === socket.OPEN ? write(piece, encoding, done) : done();
  return stream;
}
