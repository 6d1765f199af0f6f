import { UsageError } from "../../spec/usage-error.ts";

export interface Address {
  /** In lower case; an IPv6 address has no brackets. */
  readonly host: string;
  readonly port: number;
}

const HTTPS_PORT = 443;

/** Reads `host`, `host:port` or a URL. `what` names the setting in the error. */
export function parseAddress(text: string, what: string): Address {
  const authority = text.trim().replace(/^\w+:\/\//, "");
  const url = URL.parse(`https://${authority}`);
  if (!url || url.username || url.password) {
    throw new UsageError(`${what} is ${JSON.stringify(text)}. Write it as host:port, such as localhost:8443.`);
  }
  return { host: hostOf(url), port: url.port === "" ? HTTPS_PORT : Number(url.port) };
}

/** A URL's host in the one spelling that can be compared and dialled. */
export function hostOf(url: URL): string {
  return url.hostname.replace(/^\[|\]$|\.$/g, "");
}

export function formatAddress({ host, port }: Address): string {
  return `${host.includes(":") ? `[${host}]` : host}:${port}`;
}

export function checkProxyUrl(text: string | undefined): void {
  if (text === undefined || /^(?:ws|http)s?:$/.test(URL.parse(text)?.protocol ?? "")) return;
  throw new UsageError(`The proxy's URL is ${JSON.stringify(text)}. Write it like ws://127.0.0.1:9000.`);
}

/** A proxy compares targets as text, so this keeps the spelling and fills in no port. */
export function proxyTarget(typed: string, name: string): string {
  const text = typed.trim();
  if (/^(?:[\w.-]+|\[[\da-f:.]+\]):\d+$/i.test(text) && URL.canParse(`ws://${text}`)) return text;
  throw new UsageError(
    `${name} has ${JSON.stringify(text)}. Write host:port, with no scheme or wildcard, such as localhost:8443.`,
  );
}
