import { asText, isObject } from "../../json.ts";
import type { Place, Remark } from "./place.ts";

/** What TNG checks at start-up about `no_ra`, `attest` and `verify`, and the settings that weaken them. */
export function* attestationRules(owner: Place): Generator<Remark> {
  const [off, attest, verify] = [owner.at("no_ra"), owner.at("attest"), owner.at("verify")];
  if (off.value === true) {
    yield attest.isSet || verify.isSet
      ? off.error("It excludes `attest` and `verify`. Remove it, or them.")
      : off.warning("Attestation is off, so any peer is accepted. Use `attest` or `verify` in production.");
  } else if (!attest.isSet && !verify.isSet) {
    yield owner.error('Add `attest`, `verify` or both, or "no_ra": true.');
  }
  if (isObject(attest.value)) yield* attesterRules(attest);
  if (isObject(verify.value)) yield* verifierRules(verify);
}

function* attesterRules(attest: Place): Generator<Remark> {
  const { aa_provider: provider = "coco", aa_type: type, aa_addr: socket, model, as_type: service } = attest.fields;
  if (provider === "coco" && type === "builtin") {
    yield attest.at("aa_type").error("TNG has no built-in agent yet. Use `aa_addr` or `asr_addr`.");
  } else if (asText(provider).endsWith("_asr")) {
    yield* urlRule(attest.at("asr_addr"));
  } else if (typeof socket === "string" && !socket.startsWith("unix:///")) {
    yield attest
      .at("aa_addr")
      .error('Start it with unix:///. For a URL, use "aa_provider": "coco_asr" and `asr_addr`.');
  }
  if (model === "passport" && service === "builtin") {
    yield attest.at("as_type").error("The built-in service only verifies. Give `as_addr` for a passport.");
  }
}

function* verifierRules(verify: Place): Generator<Remark> {
  const { model, as_provider: provider, as_type: type } = verify.fields;
  const passport = model === "passport";
  if (provider === "ita") {
    if (!passport) yield* urlRule(verify.at("as_addr"));
  } else if (type !== "builtin") {
    yield* tokenTrustRules(verify, passport);
  } else if (passport) {
    yield verify.at("as_type").error("The built-in service cannot check a passport. Use the background-check model.");
  } else if (verify.at("attestation_policy").fields.type === "trust_all") {
    yield verify.at("attestation_policy").warning("This policy affirms all evidence. Choose another in production.");
  }
}

function* tokenTrustRules(verify: Place, passport: boolean): Generator<Remark> {
  const [service, roots] = [verify.at("as_addr"), verify.at("trusted_certs_paths")];
  const skip = verify.at("skip_as_token_cert_verify");
  yield* urlRule(service);
  if (verify.fields.as_type === "grpc" && service.isSet) {
    yield verify.at("as_type").error("TNG cannot fetch a token's certificates over gRPC. Use the REST service.");
  }
  if (!service.isSet && Object.keys(verify.at("as_headers").fields).length > 0) {
    yield verify.at("as_headers").error("It needs `as_addr`. Add that, or remove this.");
  }
  if (skip.value !== true) {
    if (passport && !service.isSet && roots.items().length === 0) {
      yield verify.error("Nothing says who may sign tokens. Add `trusted_certs_paths` or `as_addr`.");
    }
  } else if (roots.isSet) yield skip.error("It excludes `trusted_certs_paths`. Remove one of them.");
  else if (passport && service.isSet) yield skip.error("In the passport model it excludes `as_addr`. Remove one.");
  else yield skip.warning("A token signed by anyone is accepted. Give `trusted_certs_paths` instead.");

  const policies = verify.at("policy_ids");
  if (Array.isArray(policies.value) && policies.value.length === 0) {
    yield policies.warning("A token issued under any policy is accepted. Name the one that you mean.");
  } else if (new Set(policies.items().map(({ value }) => value)).size > 1) {
    yield policies.warning("An EAR token names one policy, so none can satisfy all of these. Keep one.");
  }
}

function* urlRule(place: Place): Generator<Remark> {
  if (typeof place.value === "string" && !/^https?:$/.test(URL.parse(place.value)?.protocol ?? "")) {
    yield place.error("Change it to a URL that starts with http:// or https://.");
  }
}
