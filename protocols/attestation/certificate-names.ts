// An enclave's certificate carries data in DNS names of the shape {two-digit index}{base32 chunk}.{tag}.{suffix}.

/** `hpke` holds the raw HPKE key, and `hatt` the document's hash as hex text. */
type NameTag = "hpke" | "hatt";

const ALPHABET = "abcdefghijklmnopqrstuvwxyz234567";
const LONGEST_NAME = 63;
const INDEX_DIGITS = 2;

export function encodeNames(data: Uint8Array, tag: NameTag, suffix = "tinfoil.sh"): string[] {
  const ending = `.${tag}.${suffix}`;
  const chunks = cut(toBase32(data), LONGEST_NAME - INDEX_DIGITS - ending.length);
  return chunks.map((chunk, index) => String(index).padStart(INDEX_DIGITS, "0") + chunk + ending);
}

/** The data under a tag, or `undefined` if no name has the tag or one that has it is malformed. */
export function decodeNames(names: readonly string[], tag: NameTag): Buffer | undefined {
  const labels = names
    .map((name) => name.toLowerCase())
    .filter((name) => name.includes(`.${tag}.`))
    .map((name) => name.slice(0, name.indexOf(".")))
    .sort();
  if (labels.length === 0 || !labels.every((label) => /^\d\d[a-z2-7]+$/.test(label))) return undefined;
  return fromBase32(labels.map((label) => label.slice(INDEX_DIGITS)).join(""));
}

function cut(text: string, size: number): string[] {
  return Array.from({ length: Math.ceil(text.length / size) }, (_, at) => text.slice(at * size, (at + 1) * size));
}

function toBase32(data: Uint8Array): string {
  const bits = Array.from(data, (byte) => byte.toString(2).padStart(8, "0")).join("");
  return cut(bits, 5)
    .map((group) => ALPHABET[Number.parseInt(group.padEnd(5, "0"), 2)])
    .join("");
}

function fromBase32(text: string): Buffer {
  const bits = Array.from(text, (letter) => ALPHABET.indexOf(letter).toString(2).padStart(5, "0")).join("");
  const bytes = cut(bits, 8).filter((group) => group.length === 8);
  return Buffer.from(bytes.map((group) => Number.parseInt(group, 2)));
}
