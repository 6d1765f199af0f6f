import { Malformed } from "../malformed.ts";
import { AEADS, type Aead, KDF_SHA256, KEM_X25519, KEY_BYTES } from "./hpke.ts";

/** A key configuration of RFC 9458, section 3. */
export interface KeyConfig {
  readonly keyId: number;
  readonly publicKey: Buffer;
  /** The offered ones that are known here, in the server's order. */
  readonly aeads: readonly [Aead, ...Aead[]];
}

const SUITES_START = 3 + KEY_BYTES + 2;

export function uint16(value: number): Buffer {
  return Buffer.of(value >> 8, value & 0xff);
}

export function writeKeyConfigs(configs: readonly KeyConfig[]): Buffer {
  return Buffer.concat(
    configs.flatMap(({ keyId, publicKey, aeads }) => {
      const suites = Buffer.concat(aeads.flatMap(({ id }) => [uint16(KDF_SHA256), uint16(id)]));
      const entry = Buffer.concat([Buffer.of(keyId), uint16(KEM_X25519), publicKey, uint16(suites.length), suites]);
      return [uint16(entry.length), entry];
    }),
  );
}

/** The first key of a list, which is the one that TNG's ingress takes. */
export function readFirstKeyConfig(list: Buffer): KeyConfig {
  const [entry] = entriesOf(list);
  if (!entry) throw new Malformed("The list of keys is empty.");
  if (entry.length < SUITES_START || entry.readUInt16BE(1) !== KEM_X25519) {
    throw new Malformed("The first key is not an X25519 key.");
  }
  const suites = entry.subarray(SUITES_START);
  if (entry.readUInt16BE(SUITES_START - 2) !== suites.length || suites.length % 4 !== 0) {
    throw new Malformed("The first key's cipher suites have the wrong length.");
  }
  const offered = Array.from({ length: suites.length / 4 }, (_, index) => suites.readUInt32BE(index * 4));
  const [first, ...others] = offered.flatMap((suite) => AEADS.filter(({ id }) => suite === (KDF_SHA256 << 16) + id));
  if (!first) throw new Malformed("The first key offers no suite of HKDF-SHA256 with AES-GCM or ChaCha20-Poly1305.");
  return { keyId: entry.readUInt8(), publicKey: entry.subarray(3, 3 + KEY_BYTES), aeads: [first, ...others] };
}

function entriesOf(list: Buffer): Buffer[] {
  const entries: Buffer[] = [];
  for (let at = 0; at < list.length; ) {
    const end = at + 2 + (at + 2 <= list.length ? list.readUInt16BE(at) : 0);
    if (end > list.length) throw new Malformed("A key's length runs past the end of the list.");
    entries.push(list.subarray(at + 2, end));
    at = end;
  }
  return entries;
}
