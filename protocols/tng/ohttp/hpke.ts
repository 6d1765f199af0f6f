import {
  type CipherGCMTypes,
  createCipheriv,
  createDecipheriv,
  createPublicKey,
  diffieHellman,
  generateKeyPairSync,
  type KeyObject,
} from "node:crypto";
import { I2OSP, KDF_HKDF_SHA256, LabeledExpand, LabeledExtract } from "hpke";
import { utf8 } from "../../bytes.ts";
import { Malformed } from "../malformed.ts";

// The hpke package has no Auth mode, which TNG uses for attested clients, so RFC 9180's key schedule is put
// together here from its parts. ChaCha20, which TNG prefers, is not in Node 20's WebCrypto either.

export const KEM_X25519 = 0x0020;
export const KDF_SHA256 = 0x0001;
export const KEY_BYTES = 32;
const TAG_BYTES = 16;

export interface Aead {
  readonly id: number;
  readonly name: string;
  readonly keyBytes: number;
}

/** In the order in which TNG offers them. */
export const AEADS: readonly [Aead, ...Aead[]] = [
  { id: 3, name: "chacha20-poly1305", keyBytes: 32 },
  { id: 2, name: "aes-256-gcm", keyBytes: 32 },
  { id: 1, name: "aes-128-gcm", keyBytes: 16 },
];

const NONCE_BYTES = 12;
const NOTHING = new Uint8Array();
const MODE_BASE = 0;
const MODE_AUTH = 2;
const kdf = KDF_HKDF_SHA256();

export interface HpkeKey {
  readonly privateKey: KeyObject;
  /** The raw 32 bytes. */
  readonly publicKey: Buffer;
}

export function generateHpkeKey(): HpkeKey {
  const { privateKey, publicKey } = generateKeyPairSync("x25519");
  return { privateKey, publicKey: publicKey.export({ type: "spki", format: "der" }).subarray(-KEY_BYTES) };
}

/** Seals or opens a sequence of messages, each under the next nonce. */
export class SequenceCipher {
  // Node types ChaCha20-Poly1305 apart, but it takes the same calls.
  readonly #name: CipherGCMTypes;
  readonly #key: Uint8Array;
  readonly #baseNonce: Uint8Array;
  #count = 0n;

  constructor(aead: Aead, key: Uint8Array, baseNonce: Uint8Array) {
    this.#name = aead.name as CipherGCMTypes;
    this.#key = key;
    this.#baseNonce = baseNonce;
  }

  seal(plaintext: Uint8Array, aad: Uint8Array): Buffer {
    const cipher = createCipheriv(this.#name, this.#key, this.#nextNonce(), { authTagLength: TAG_BYTES }).setAAD(aad);
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()]);
  }

  /** Unless `authentic`, the data is not to be used. */
  open(sealed: Uint8Array, aad: Uint8Array): { data: Buffer; authentic: boolean } {
    const cipher = createDecipheriv(this.#name, this.#key, this.#nextNonce(), { authTagLength: TAG_BYTES });
    const data = cipher.setAAD(aad).update(sealed.subarray(0, -TAG_BYTES));
    try {
      cipher.setAuthTag(sealed.subarray(-TAG_BYTES)).final();
      return { data, authentic: true };
    } catch {
      return { data, authentic: false };
    }
  }

  #nextNonce(): Buffer {
    const nonce = Buffer.from(this.#baseNonce);
    nonce.writeBigUInt64BE(nonce.readBigUInt64BE(4) ^ this.#count++, 4);
    return nonce;
  }
}

export interface HpkeContext {
  readonly aead: Aead;
  /** The sender's one-time public key. */
  readonly enc: Uint8Array;
  readonly cipher: SequenceCipher;
  exportSecret(label: string, size: number): Promise<Uint8Array>;
}

/** With a `sender`, in Auth mode. */
export function setUpSender(aead: Aead, info: Uint8Array, recipient: Buffer, sender?: HpkeKey): Promise<HpkeContext> {
  const oneTime = generateHpkeKey();
  const senders = sender ? [oneTime, sender] : [oneTime];
  const shared = senders.map((key) => agree(key, recipient));
  return schedule(aead, info, shared, oneTime.publicKey, recipient, sender?.publicKey);
}

/** With a `sender`, in Auth mode. */
export function setUpRecipient(
  aead: Aead,
  info: Uint8Array,
  enc: Buffer,
  recipient: HpkeKey,
  sender?: Buffer,
): Promise<HpkeContext> {
  const shared = (sender ? [enc, sender] : [enc]).map((key) => agree(recipient, key));
  return schedule(aead, info, shared, enc, recipient.publicKey, sender);
}

/** The cipher of the reply to a request (RFC 9458, section 4.4), under the label of chunked messages. */
export async function replyCipher(
  { aead, enc, exportSecret }: HpkeContext,
  nonce: Uint8Array,
): Promise<SequenceCipher> {
  const secret = await exportSecret("message/bhttp chunked response", aead.keyBytes);
  const root = await kdf.Extract(Buffer.concat([enc, nonce]), secret);
  const key = await kdf.Expand(root, utf8("key"), aead.keyBytes);
  return new SequenceCipher(aead, key, await kdf.Expand(root, utf8("nonce"), NONCE_BYTES));
}

function agree({ privateKey }: HpkeKey, peer: Buffer): Buffer {
  try {
    const key = { kty: "OKP", crv: "X25519", x: peer.toString("base64url") };
    return diffieHellman({ privateKey, publicKey: createPublicKey({ key, format: "jwk" }) });
  } catch {
    throw new Malformed(`${peer.toString("hex").slice(0, 80)} is not a usable X25519 key.`);
  }
}

async function schedule(
  aead: Aead,
  info: Uint8Array,
  shared: readonly Buffer[],
  enc: Buffer,
  recipient: Buffer,
  sender: Buffer | undefined,
): Promise<HpkeContext> {
  const kem = labelled("KEM", [KEM_X25519]);
  const { extract, expand } = labelled("HPKE", [KEM_X25519, KDF_SHA256, aead.id]);
  const parties = Buffer.concat([enc, recipient, sender ?? NOTHING]);
  const kemRoot = await kem.extract(NOTHING, "eae_prk", Buffer.concat(shared));
  const root = await extract(await kem.expand(kemRoot, "shared_secret", parties, KEY_BYTES), "secret", NOTHING);
  const context = Buffer.concat([
    Uint8Array.of(sender ? MODE_AUTH : MODE_BASE),
    await extract(NOTHING, "psk_id_hash", NOTHING),
    await extract(NOTHING, "info_hash", info),
  ]);
  const key = await expand(root, "key", context, aead.keyBytes);
  const cipher = new SequenceCipher(aead, key, await expand(root, "base_nonce", context, NONCE_BYTES));
  const exporter = await expand(root, "exp", context, kdf.Nh);
  return { aead, enc, cipher, exportSecret: (label, size) => expand(exporter, "sec", utf8(label), size) };
}

interface LabelledKdf {
  extract(salt: Uint8Array, label: string, input: Uint8Array): Promise<Uint8Array>;
  expand(root: Uint8Array, label: string, info: Uint8Array, size: number): Promise<Uint8Array>;
}

function labelled(prefix: string, ids: readonly number[]): LabelledKdf {
  const suite = Buffer.concat([utf8(prefix), ...ids.map((id) => I2OSP(id, 2))]);
  return {
    extract: (salt, label, input) => LabeledExtract(kdf, suite, salt, utf8(label), input),
    expand: (root, label, info, size) => LabeledExpand(kdf, suite, root, utf8(label), info, size),
  };
}
