import { isObject } from "../../json.ts";
import { attestationRules } from "./attestation-rules.ts";
import { modeRules, type Side } from "./mode-rules.ts";
import type { Place, Remark } from "./place.ts";

const OLD_OHTTP_NAMES: Readonly<Record<Side, string>> = {
  add_ingress: "encap_in_http",
  add_egress: "decap_from_http",
};

/** What TNG checks across keys, most of it only once it starts. Files and sockets are not looked for. */
export function* startRules(config: Place): Generator<Remark> {
  for (const side of ["add_ingress", "add_egress"] as const) {
    const entries = Array.isArray(config.fields[side]) ? config.at(side).items() : [];
    for (const entry of entries.filter(({ value }) => isObject(value))) {
      yield* modeRules(entry, side);
      yield* transportRules(entry, side);
      yield* attestationRules(entry);
    }
  }
  const control = config.at("control_interface");
  if (control.at("ttrpc").isSet) yield control.at("ttrpc").error("TNG has not implemented it. Use `restful`.");
  else if (isObject(control.value) && !control.at("restful").isSet) yield control.error("Add `restful`.");
  const exporters = config.at("metric").at("exporters");
  if (exporters.items().length > 1) yield exporters.error("TNG takes one metric exporter. Remove the others.");
  if (config.at("admin_bind").isSet) yield config.at("admin_bind").warning("It no longer does anything. Remove it.");
}

function* transportRules(entry: Place, side: Side): Generator<Remark> {
  const old = entry.at(OLD_OHTTP_NAMES[side]);
  if (old.value !== undefined && "ohttp" in entry.fields) yield old.error("It is an older name of `ohttp`. Keep one.");
  const ohttp = old.isSet ? old : entry.at("ohttp");
  if (ohttp.isSet && entry.at("rats_tls").isSet) yield ohttp.error("It excludes `rats_tls`. Remove one of them.");
  if (entry.fields.web_page_inject === true) yield entry.at("web_page_inject").error("TNG dropped it. Remove it.");
  if (ohttp.at("tls_ca_certs").items().length > 0 && ohttp.fields.tls !== true) {
    yield ohttp
      .at("tls_ca_certs")
      .ignored('It has no effect, as the egress is reached over plain HTTP. Add "tls": true.');
  }
  const exemptions = ohttp.at("allow_non_tng_traffic_regexes");
  if (exemptions.isSet && entry.at("direct_forward").isSet) {
    yield exemptions.error("`direct_forward` replaces it. Move its patterns there.");
  }
  if (ohttp.at("key").fields.source === "peer_shared") yield* attestationRules(ohttp.at("key"));
}
