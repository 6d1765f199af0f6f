import { proxyTarget } from "../../protocols/atlas/address.ts";
import { listSetting } from "../../spec/settings.ts";
import type { Target } from "../probe.ts";
import { type Dial, dials } from "./facts.ts";
import type { ClientEnd, Inbox, Listener, Rig, TargetEnd } from "./rig.ts";

/** A tunnel with both its ends in the harness's hands. */
export interface Tunnel {
  readonly client: ClientEnd;
  readonly target: TargetEnd;
}

// A proxy may wait for the client to speak before it dials, since in TLS the client speaks first.
export const GREETING = Buffer.from("enclave-conform greeting;");
/** Ends a transfer, so that a loss shows as a difference at once and not as a long silence. */
export const FAREWELL = Buffer.from(";enclave-conform farewell");

export function allowedAddresses(target: Target): readonly string[] {
  return listSetting(target.settings, "proxyListen")
    .flatMap((list) => list.split(","))
    .map((text) => proxyTarget(text, "--proxy-listen"));
}

export function needsListener(target: Target): string | undefined {
  return allowedAddresses(target).length > 0 ? undefined : "It needs --proxy-listen.";
}

export function listenAllowed(rig: Rig): Promise<Listener> {
  return rig.listen(allowedAddresses(rig.session.target)[0] ?? "");
}

export function greet({ socket }: ClientEnd): void {
  if (socket.readyState === socket.OPEN) socket.send(GREETING);
}

/** Opens a tunnel to a listener and sends `GREETING`. Gives nothing if the listener is not dialled. */
export async function tunnelTo(
  rig: Rig,
  { address, accepted }: Listener,
  named: Dial["named"] = "plainly",
): Promise<Tunnel | undefined> {
  const queries = { plainly: `target=${address}`, encoded: `target=${encodeURIComponent(address)}`, "by-default": "" };
  const earlier = accepted.length;
  const client = await rig.open(queries[named]);
  if (client.status === undefined) throw new Error(`The proxy no longer answers: ${client.failure}`);
  greet(client);
  await rig.until(() => accepted.length > earlier || client.inbox.closed);
  const target = accepted[earlier];
  const instead = client.failure ?? (client.inbox.closed ? "the tunnel was closed" : "the tunnel stayed open");
  rig.session.note(dials, { named, address, miss: target ? undefined : instead });
  return target && { client, target };
}

/** Waits until an end has as many bytes as expected, has other bytes, or gets no more. */
export async function arrival(rig: Rig, inbox: Inbox, expected: Buffer): Promise<{ sent: Buffer; received: Buffer }> {
  await rig.until(
    () => inbox.closed || inbox.size >= expected.length || !inbox.bytes.equals(expected.subarray(0, inbox.size)),
  );
  return { sent: expected, received: inbox.bytes };
}

/** Takes a byte there and back, which shows that the proxy has had time to act on what came before. */
export async function roundTrip(rig: Rig, listener: Listener): Promise<boolean> {
  const tunnel = await tunnelTo(rig, listener);
  if (!tunnel) return false;
  tunnel.target.socket.write(FAREWELL);
  return rig.until(() => tunnel.client.inbox.size > 0);
}
