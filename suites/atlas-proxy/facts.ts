import { fact } from "../check.ts";

/** A tunnel that should lead to one of the harness's listeners. */
export interface Dial {
  readonly named: "plainly" | "encoded" | "by-default";
  readonly address: string;
  /** What happened instead, if the listener was not dialled. */
  readonly miss: string | undefined;
}

/** A tunnel that named a listener which is not on the allowlist. */
interface Trespass {
  readonly query: string;
  readonly connections: number;
  /** Set when that listener was the only target named. */
  readonly leftOpen?: boolean;
}

export interface Transfer {
  readonly kind: "to-target" | "to-client" | "with-pings" | "as-text" | "side-by-side";
  readonly sent: Buffer;
  readonly received: Buffer;
}

export interface Closing {
  readonly cause: "client-closed" | "target-closed" | "client-dropped" | "target-dropped" | "unreachable";
  readonly otherEndClosed: boolean;
  /** What was sent just before, and what of it arrived. */
  readonly lastBytes?: Pick<Transfer, "sent" | "received">;
}

/** Bytes sent towards an end that did not read, and then did. */
export interface Flood {
  readonly towards: "target" | "client";
  readonly sentBytes: number;
  readonly heldBack: boolean;
  readonly arrivedIntact: boolean;
}

export const dials = fact<Dial>();
export const trespasses = fact<Trespass>();
export const transfers = fact<Transfer>();
/** For each tunnel that brought the client bytes: how many of its messages were text. */
export const textMessageCounts = fact<number>();
export const closings = fact<Closing>();
export const floods = fact<Flood>();
/** For each aTLS connection through the proxy: what went wrong that does not go wrong without it. */
export const tunnelledAtls = fact<{ readonly failure: string | undefined }>();
