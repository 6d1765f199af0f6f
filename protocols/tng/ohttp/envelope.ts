import { utf8 } from "../../bytes.ts";
import type { ByteReader } from "../byte-reader.ts";
import { Malformed } from "../malformed.ts";
import { readProtobuf, writeProtobuf } from "../protobuf.ts";
import { type Chunk, openChunks } from "./chunks.ts";
import {
  AEADS,
  type Aead,
  type HpkeContext,
  type HpkeKey,
  KDF_SHA256,
  KEM_X25519,
  KEY_BYTES,
  replyCipher,
  setUpRecipient,
  setUpSender,
} from "./hpke.ts";
import { type KeyConfig, uint16 } from "./key-config.ts";

// What stands before the chunks. A request: TNG's metadata in clear, then the header and `enc` of RFC 9458.
// A reply: a nonce.

const HEADER_BYTES = 7;

/** A client whose token vouches for its key. */
export interface AttestedClient {
  readonly token: string;
  readonly key: HpkeKey;
}

/** What a client seals its requests with. */
export interface TunnelKeys {
  readonly key: KeyConfig;
  readonly client?: AttestedClient;
}

export interface Metadata {
  /** Absent when the metadata says neither. */
  readonly client?: "anonymous" | { readonly token: string; readonly publicKey: Buffer };
  /** The server key that the request is sealed for. */
  readonly serverKey?: Buffer;
}

export function metadataClient(client: AttestedClient | undefined): Metadata["client"] {
  return client ? { token: client.token, publicKey: client.key.publicKey } : "anonymous";
}

export function writeMetadata({ client, serverKey }: Metadata): Buffer {
  const message = writeProtobuf({
    1: client === "anonymous" ? "" : undefined,
    2: typeof client === "object" ? writeProtobuf({ 1: client.token, 2: client.publicKey, 3: "coco" }) : undefined,
    3: serverKey && writeProtobuf({ 1: serverKey }),
  });
  const length = Buffer.alloc(4);
  length.writeUInt32BE(message.length);
  return Buffer.concat([length, message]);
}

/** Reads the message behind the length. */
export function readMetadata(message: Uint8Array): Metadata {
  const fields = readProtobuf(message);
  const [attested, hint] = [2, 3].map((number) => fields.get(number)).map((bytes) => bytes && readProtobuf(bytes));
  const serverKey = hint && (hint.get(1) ?? Buffer.of());
  if (!attested) return { client: fields.has(1) ? "anonymous" : undefined, serverKey };
  return { client: { token: String(attested.get(1) ?? ""), publicKey: attested.get(2) ?? Buffer.of() }, serverKey };
}

export interface RequestStart {
  readonly metadata: Buffer;
  /** The header and `enc`. */
  readonly head: Buffer;
  readonly context: HpkeContext;
}

export async function beginRequest(
  { key: config, client }: TunnelKeys,
  aead: Aead = config.aeads[0],
): Promise<RequestStart> {
  const header = Buffer.concat([Buffer.of(config.keyId), ...[KEM_X25519, KDF_SHA256, aead.id].map(uint16)]);
  const context = await setUpSender(aead, infoOf(header), config.publicKey, client?.key);
  const metadata = writeMetadata({ client: metadataClient(client), serverKey: config.publicKey });
  return { metadata, head: Buffer.concat([header, context.enc]), context };
}

/** Reads what follows the metadata, up to the first chunk. */
export async function acceptRequest(reader: ByteReader, key: HpkeKey, clientKey?: Buffer): Promise<HpkeContext> {
  const header = await reader.take(HEADER_BYTES, "the OHTTP header");
  const aead = AEADS.find(({ id }) => id === header.readUInt16BE(5));
  if (header.readUInt16BE(1) !== KEM_X25519 || header.readUInt16BE(3) !== KDF_SHA256 || !aead) {
    throw new Malformed("The request names a cipher suite that was not offered.");
  }
  return setUpRecipient(aead, infoOf(header), await reader.take(KEY_BYTES, "the encapsulated key"), key, clientKey);
}

export async function* openReply(context: HpkeContext, reader: ByteReader): AsyncGenerator<Chunk> {
  try {
    const nonce = await reader.take(context.aead.keyBytes, "the reply's nonce");
    yield* openChunks(await replyCipher(context, nonce), reader);
  } finally {
    await reader.close();
  }
}

function infoOf(header: Buffer): Buffer {
  return Buffer.concat([utf8("message/bhttp chunked request\0"), header]);
}
