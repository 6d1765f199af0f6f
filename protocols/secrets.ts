import type { Exchange, Fields } from "./exchange.ts";

/** Any this many characters of a secret are hidden too, since targets echo keys cut short or escaped. */
const FRAGMENT = 8;
const SECRET_HEADER = /^(proxy-)?authorization$|cookie$|(^|-)(api-?key|key|token|secret|password)$/;
const REDACTED = "[redacted]";
const PUBLIC_HEADER = "ehbp-encapsulated-key";
/** A shorter cookie is a preference such as `lang=en`, and hiding its value would blot out ordinary text. */
const COOKIE_VALUE = /(?<==)[^;,\s"]{16,}/g;
const SECRET_FIELD = /"\w{0,40}(?:secret|password|api_?key)"\s{0,9}:\s{0,9}"([ !#-[\]-~]{1,500})"/gi;

function isSecretName(name: string): boolean {
  return SECRET_HEADER.test(name) && name !== PUBLIC_HEADER;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
}

/** The spellings in which a secret may come back: as it is, percent-encoded, and inside base64 at any alignment. */
function spellings(secret: string): string[] {
  const base64 = [0, 1, 2].map((skip) => Buffer.from(secret).subarray(skip).toString("base64"));
  return [secret, encodeURIComponent(secret.toWellFormed()), ...base64];
}

/** Knows the secrets of a run, and hides them in whatever is to be shown or saved. */
export class Secrets {
  readonly #known = new Set<string>();
  readonly #patterns = new Set<string>();
  #finder: RegExp | undefined;

  add(secret: string): void {
    const value = secret.replace(/^(Bearer|Basic) +/i, "").trim();
    if (value === "" || value === REDACTED || this.#known.has(value)) return;
    this.#known.add(value);
    if (value.length < FRAGMENT) {
      // A short one is hidden only as a whole word, or it would blot out ordinary text.
      this.#patterns.add(`(?<![A-Za-z0-9])${escaped(value)}(?![A-Za-z0-9])`);
    } else {
      for (const spelling of spellings(value)) {
        for (let at = 0; at + FRAGMENT <= spelling.length; at++)
          this.#patterns.add(escaped(spelling.slice(at, at + FRAGMENT)));
      }
    }
    this.#finder = new RegExp(`(?=(${[...this.#patterns].join("|")}))`, "g");
  }

  /** Adds the credentials in an exchange's headers, query and JSON request. */
  addFromExchange({ request, reply }: Exchange): void {
    const query = URL.canParse(request.url) ? new URL(request.url).searchParams : [];
    const fields = [request.headers, reply.headers, reply.trailers].flatMap((each) => Object.entries(each));
    for (const [, value = ""] of Buffer.from(request.body).toString("latin1").matchAll(SECRET_FIELD)) this.add(value);
    for (const [spelt, value] of [...fields, ...query]) {
      const name = spelt.toLowerCase().replaceAll("_", "-");
      if (!isSecretName(name)) continue;
      for (const secret of name.endsWith("cookie") ? (value.match(COOKIE_VALUE) ?? []) : [value]) this.add(secret);
    }
  }

  /** Puts an asterisk in place of each character, so that offsets into the text still hold. */
  hide(text: string): string {
    if (!this.#finder) return text;
    let hidden = "";
    for (const { index, 1: found = "" } of text.matchAll(this.#finder)) {
      hidden += text.slice(hidden.length, Math.max(index, hidden.length));
      hidden += "*".repeat(Math.max(0, index + found.length - hidden.length));
    }
    return hidden + text.slice(hidden.length);
  }

  hideInBytes(bytes: Uint8Array): Buffer {
    return Buffer.from(this.hide(Buffer.from(bytes).toString("latin1")), "latin1");
  }

  hideInHeaders(headers: Fields): Fields {
    return Object.fromEntries(
      Object.entries(headers).map(([name, value]) => [
        this.hide(name),
        isSecretName(name) ? REDACTED : this.hide(value),
      ]),
    );
  }
}
