import type { SecureVersion } from "node:tls";
import type { JsonObject } from "../../protocols/json.ts";
import type { Credential, Model } from "../../protocols/tng/evidence.ts";
import type { Chunk, Opener } from "../../protocols/tng/ohttp/chunks.ts";
import type { Aead } from "../../protocols/tng/ohttp/hpke.ts";
import type { Step } from "../../protocols/tng/step.ts";
import type { TdxQuoteOptions } from "../evidence/intel.ts";
import type { Handler, MockReply, MockRequest } from "../http.ts";
import { seam } from "../tweak.ts";

// The agent and the service.

export const quoteOptions = seam<TdxQuoteOptions>();

export interface TokenRecipe {
  readonly form: "ear" | "simple";
  readonly runtimeData: JsonObject;
  readonly policyId: string;
  readonly status: "affirming" | "contraindicated";
  /** In seconds since the epoch. */
  readonly issuedAt: number;
  /** Whose key and chain stand in the header, and whose key signs. */
  readonly shown: Signer;
  readonly signing: Signer;
  readonly chainEncoding: "base64url" | "base64";
  readonly embedsKey: boolean;
}
export type Signer = "trusted" | "trusted-rsa" | "stranger";
export const tokenRecipe = seam<TokenRecipe>();

// The egress, in either transport.

export type Carrier = "raw" | "multiplexed" | "ohttp";
export const carriers = seam<readonly Carrier[]>();
export const model = seam<Model>();
/** The runtime data that the egress has its agent bind. */
export const boundData = seam<JsonObject>();
export const ownCredential = seam<Credential | undefined>();
/** How a client was judged. It is refused if a step has a problem. */
export const clientSteps = seam<readonly Step[]>();
/** The way to the service behind the egress. */
export const backend = seam<Handler>();
export const controlReply = seam<MockReply, MockRequest>();

// RATS-TLS.

export const ownCertificate = seam<Buffer>();
export const tlsOffer = seam<{ minVersion: SecureVersion; maxVersion: SecureVersion; ALPNProtocols?: string[] }>();
/** The status that a multiplexed stream gets for its method. */
export const streamStatus = seam<number>();

// OHTTP.

export const publishedKey = seam<{ readonly aeads: readonly [Aead, ...Aead[]]; readonly expiresAt: number }>();
export const publishedList = seam<Buffer>();
export const keyReply = seam<{ readonly hpke_key_config: JsonObject }>();
/** The whole egress, given the way to the service. */
export const outerHandler = seam<Handler, Handler>();
export const requestOpener = seam<Opener>();
export const requestChunks = seam<AsyncIterable<Chunk>, Aead>();
export const requestContent = seam<AsyncIterable<Uint8Array>>();
export const replyNonce = seam<Buffer>();
export const replyChunks = seam<AsyncIterable<Chunk>>();
/** The bytes given to each chunk's length; as few as it needs by default. */
export const lengthWidth = seam<number | undefined>();
/** The outer reply, given the inner one. */
export const sealedReply = seam<MockReply, MockReply>();
export const refusal = seam<MockReply, string>();
