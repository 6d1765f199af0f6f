// A confidential service: it attests, has its key released, and decrypts requests only while its attestation holds.
import { createPrivateKey, generateKeyPairSync, type KeyObject, randomUUID, X509Certificate } from "node:crypto";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { json } from "node:stream/consumers";
import type { AttestationClient } from "@azure/attestation";
import type { KeyClient } from "@azure/keyvault-keys";
import { CompactEncrypt, compactDecrypt, type JWTPayload, jwtVerify } from "jose";
import { unwrapReleasedKey } from "../../entries/azure.ts";

export interface AppOptions {
  readonly attestation: AttestationClient;
  /** The provider's URL. */
  readonly issuer: string;
  readonly vault: KeyClient;
  readonly keyName: string;
  /** Asks the hardware for an SGX quote over the SHA-256 of this text. */
  readonly quote: (runtimeJson: string) => Promise<Uint8Array>;
  /** How long one attestation is relied on. */
  readonly recheckMs: number;
}

interface Trust {
  readonly token: string;
  readonly claims: JWTPayload;
  readonly key: KeyObject;
  readonly since: number;
}

export function createApp({ attestation, issuer, vault, keyName, quote, recheckMs }: AppOptions): Server {
  // The private half never leaves the enclave, so only the enclave can open what the vault releases.
  const wrapping = generateKeyPairSync("rsa", { modulusLength: 2048 });
  let trust: Trust | undefined;

  async function attest(): Promise<Trust> {
    const challenge = randomUUID();
    const keys = [{ ...wrapping.publicKey.export({ format: "jwk" }), kid: "app", key_ops: ["encrypt"] }];
    const runtimeJson = JSON.stringify({ keys, challenge });
    const reply = await attestation.attestSgxEnclave(await quote(runtimeJson), {
      runTimeJson: Buffer.from(runtimeJson),
    });
    const token = reply.token.serialize();
    const claims = await verifiedClaims(token);
    const runtime = claims["x-ms-runtime"] as { challenge?: string } | undefined;
    if (runtime?.challenge !== challenge) throw new Error("The token is about another attestation.");
    if (claims["x-ms-sgx-is-debuggable"] !== false) throw new Error("The enclave is open to a debugger.");
    const { value } = await vault.releaseKey(keyName, token, { algorithm: "RSA_AES_KEY_WRAP_256" });
    const key = createPrivateKey({ key: unwrapReleasedKey(value, wrapping.privateKey), format: "der", type: "pkcs8" });
    return { token, claims, key, since: Date.now() };
  }

  async function verifiedClaims(token: string): Promise<JWTPayload> {
    const signers = await attestation.getAttestationSigners();
    const keyOf = ({ kid }: { kid?: string }): KeyObject => {
      const [certificate] = signers.find(({ keyId }) => keyId === kid)?.certificates ?? [];
      if (!certificate) throw new Error("The token names no key of the provider.");
      return new X509Certificate(certificate).publicKey;
    };
    return (await jwtVerify(token, keyOf, { issuer, algorithms: ["RS256"], requiredClaims: ["exp"] })).payload;
  }

  async function currentTrust(): Promise<Trust> {
    if (trust && Date.now() - trust.since < recheckMs) return trust;
    // If attestation now fails, the key is gone too.
    trust = undefined;
    trust = await attest();
    return trust;
  }

  async function answer(request: IncomingMessage): Promise<[status: number, body: object]> {
    const route = `${request.method} ${request.url}`;
    const isStatus = route === "GET /api/confidential/attestation-status";
    if (!isStatus && route !== "POST /api/confidential/process") return [404, { error: "No such route." }];
    const held = await currentTrust().catch((error: unknown) => String(error));
    if (typeof held === "string") return [503, { verified: false, enclaveType: "ERROR", error: held }];
    const timestamp = new Date(held.since).toISOString();
    if (isStatus) return [200, { verified: true, enclaveType: held.claims["x-ms-attestation-type"], timestamp }];
    try {
      const { encryptedData } = (await json(request)) as { encryptedData: string };
      return [200, { encryptedResult: await total(encryptedData, held.key), attestationReport: held.token, timestamp }];
    } catch {
      // The cause could quote the plaintext.
      return [400, { error: "encryptedData must be a JWE of {amounts, replyKey} for the vault's key." }];
    }
  }

  return createServer(async (request, response) => {
    const [status, body] = await answer(request);
    response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
  });
}

/** The confidential work: adds amounts up, and encrypts the sum under a key that came with them. */
async function total(encryptedData: string, key: KeyObject): Promise<string> {
  const { plaintext } = await compactDecrypt(encryptedData, key, { keyManagementAlgorithms: ["RSA-OAEP-256"] });
  const { amounts, replyKey } = JSON.parse(Buffer.from(plaintext).toString()) as {
    amounts: number[];
    replyKey: string;
  };
  const result = JSON.stringify({ total: amounts.reduce((sum, amount) => sum + amount, 0) });
  return new CompactEncrypt(Buffer.from(result))
    .setProtectedHeader({ alg: "dir", enc: "A256GCM" })
    .encrypt(Buffer.from(replyKey, "base64url"));
}
