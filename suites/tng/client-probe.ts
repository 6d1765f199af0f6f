import { createPrivateKey, createPublicKey } from "node:crypto";
import { CompactSign, type JWK } from "jose";
import { isObject, type JsonObject, parseJson } from "../../protocols/json.ts";
import type { Credential } from "../../protocols/tng/evidence.ts";
import { generateHpkeKey } from "../../protocols/tng/ohttp/hpke.ts";
import { directionOf } from "../../protocols/tng/options.ts";
import { issueRatsCertificate, readCredential } from "../../protocols/tng/rats-tls/certificate.ts";
import { type Probe, probe, type Session } from "../probe.ts";
import { attempts, type Situation } from "./facts.ts";
import { carriersOf, type TlsCarrier } from "./reach.ts";
import { strayRequest } from "./requests.ts";
import { identityIn, ohttpKeys, ohttpTunnel, onceAttested, type Tunnel, tlsTunnel } from "./tunnels.ts";

/** A client that an egress must refuse. */
interface Impostor {
  readonly situation: Situation;
  readonly sent: string;
  readonly tunnel: Tunnel;
}

/** What an impostor shows for its own key, made from another client's genuine credential. */
interface Pretence<Shown> {
  readonly situation: Situation;
  readonly sent: string;
  show(binding: JsonObject): Promise<Shown>;
}

export const CLIENT_PROBE: Probe = probe({
  id: "tng/impostors",
  aims: ["tng/client/*"],
  requests: 9,
  skip: ({ settings }) =>
    directionOf(settings).clientAttests ? undefined : "For an egress that verifies clients, give --tng-direction.",
  async run(session) {
    for (const carrier of await carriersOf(session)) {
      const { genuine, impostors } = await onceAttested(session, () =>
        carrier === "OHTTP" ? ohttpClients(session) : tlsClients(session, carrier),
      );
      const outcomes = [];
      for (const { tunnel, ...labels } of impostors)
        outcomes.push({ ...labels, ...(await tunnel(strayRequest(session))) });
      // Last, so that an egress that has gone down is not credited with refusals.
      const control = await genuine(strayRequest(session));
      session.note(attempts, { ...control, carrier, situation: "ordinary", sent: "an attested client's request" });
      for (const outcome of outcomes)
        if (control.served || outcome.served) session.note(attempts, { ...outcome, carrier });
    }
  },
});

interface Clients {
  readonly genuine: Tunnel;
  readonly impostors: readonly Impostor[];
}

async function tlsClients(session: Session, carrier: TlsCarrier): Promise<Clients> {
  const identity = await identityIn(session);
  const credential = identity && readCredential(identity.der);
  if (!credential) throw new Error("The grader has no credential of its own.");
  const pretences: Pretence<Credential | undefined>[] = [
    { situation: "unattested", sent: "a certificate with no evidence", show: async () => undefined },
    ...pretencesFrom(credential),
  ];
  const impostors = [
    { situation: "unattested", sent: "no certificate", tunnel: tlsTunnel(session, carrier) } as Impostor,
  ];
  for (const { show, ...labels } of pretences) {
    impostors.push({ ...labels, tunnel: tlsTunnel(session, carrier, await issueRatsCertificate(show)) });
  }
  return { genuine: tlsTunnel(session, carrier, identity), impostors };
}

async function ohttpClients(session: Session): Promise<Clients> {
  const keys = await ohttpKeys(session);
  const impostors = [
    { situation: "unattested", sent: "no token", tunnel: ohttpTunnel(session, { key: keys.key }) } as Impostor,
  ];
  for (const { show, ...labels } of tokenPretences(keys.client?.token ?? "")) {
    const key = generateHpkeKey();
    const token = await show({ pk_s: key.publicKey.toString("base64") });
    impostors.push({ ...labels, tunnel: ohttpTunnel(session, { key: keys.key, client: { key, token } }) });
  }
  return { genuine: ohttpTunnel(session, keys), impostors };
}

function pretencesFrom(credential: Credential): Pretence<Credential>[] {
  if (credential.model === "passport") {
    return tokenPretences(credential.token).map(({ show, ...labels }) => ({
      ...labels,
      show: async (binding) => ({ model: "passport", token: await show(binding) }),
    }));
  }
  return [
    { situation: "borrowed", sent: "another client's evidence", show: async () => credential },
    {
      situation: "forged",
      sent: "another client's evidence with its runtime data rewritten",
      show: async (binding) => ({
        ...credential,
        evidence: { ...credential.evidence, aa_runtime_data: JSON.stringify(binding) },
      }),
    },
  ];
}

function tokenPretences(token: string): Pretence<string>[] {
  const [header, claims = "", signature] = token.split(".");
  const claimsFor = (binding: JsonObject): Buffer =>
    Buffer.from(
      JSON.stringify(parseJson(Buffer.from(claims, "base64url").toString()), (key, value) =>
        /^runtime_data(_claims)?$/.test(key) && isObject(value) ? { ...value, ...binding } : value,
      ),
    );
  return [
    { situation: "borrowed", sent: "another client's token", show: async () => token },
    {
      situation: "forged",
      sent: "a token with its claims rewritten",
      show: async (binding) => [header, claimsFor(binding).toString("base64url"), signature].join("."),
    },
    {
      situation: "forged",
      sent: "a token that the client signed itself",
      show: (binding) => selfSigned(claimsFor(binding)),
    },
  ];
}

async function selfSigned(claims: Uint8Array): Promise<string> {
  const { der, key } = await issueRatsCertificate(async () => undefined);
  const jwk = { ...createPublicKey(key).export({ format: "jwk" }), alg: "ES256", x5c: [der.toString("base64url")] };
  return new CompactSign(claims)
    .setProtectedHeader({ typ: "JWT", alg: "ES256", jwk: jwk as JWK })
    .sign(createPrivateKey(key));
}
