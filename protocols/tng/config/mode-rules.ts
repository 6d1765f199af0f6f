import { isIPv4 } from "node:net";
import { asText, isObject } from "../../json.ts";
import type { Place, Remark } from "./place.ts";

type Rules = (mode: Place) => Iterable<Remark>;

const SHARED_MODES: Readonly<Record<string, Rules>> = {
  mapping: mappingRules,
  mapping_udp: () => [],
  netfilter: netfilterRules,
  netfilter_udp: netfilterRules,
};

const MODES = {
  add_ingress: { ...SHARED_MODES, http_proxy: proxyRules, socks5: proxyRules, hook: ingressHookRules },
  add_egress: { ...SHARED_MODES, hook: egressHookRules },
} satisfies Record<string, Record<string, Rules>>;

export type Side = keyof typeof MODES;

/** What TNG checks about the way in which an entry takes its traffic. */
export function* modeRules(entry: Place, side: Side): Generator<Remark> {
  const chosen = Object.entries<Rules>(MODES[side]).filter(([name]) => name in entry.fields);
  if (chosen.length !== 1) yield entry.error(`Give exactly one mode: ${Object.keys(MODES[side]).join(", ")}.`);
  for (const [name, rules] of chosen) yield* rules(entry.at(name));
}

function* mappingRules(mapping: Place): Generator<Remark> {
  const ranged = "rules" in mapping.fields;
  const spanOf = (end: Place): number => (ranged ? portSpan(end) : 0);
  const earlier: Place[] = [];
  for (const rule of ranged ? mapping.at("rules").items() : [mapping]) {
    const [from, to] = [rule.at("in"), rule.at("out")];
    if (ranged) yield* [from, to].flatMap((end) => [...portRangeRules(end)]);
    if (isObject(to.value) && !to.at("host").isSet) yield to.error("Add `host`, an IPv4 address.");
    yield* [from, to].flatMap((end) => [...addressRule(end.at("host"))]);
    if (spanOf(from) !== spanOf(to)) yield rule.error("Make the port ranges of `in` and `out` equally long.");
    const clash = earlier.findIndex((other) => overlap(from, other));
    if (clash >= 0) yield from.error(`These ports overlap those of rule ${clash}. Give each port to one rule.`);
    earlier.push(from);
  }
}

function portSpan(range: Place, key = "port"): number {
  const first = range.at(key).number ?? 0;
  return (range.at(`${key}_end`).number ?? first) - first;
}

function overlap(one: Place, other: Place): boolean {
  const [start, otherStart] = [one.at("port").number, other.at("port").number];
  if (start === undefined || otherStart === undefined) return false;
  const sameHost = (one.fields.host ?? "0.0.0.0") === (other.fields.host ?? "0.0.0.0");
  return sameHost && start <= otherStart + portSpan(other) && otherStart <= start + portSpan(one);
}

function* portRangeRules(range: Place, key = "port"): Generator<Remark> {
  const end = range.at(`${key}_end`);
  if (!end.isSet) return;
  if (!range.at(key).isSet) yield end.error(`It needs \`${key}\`. Add that, or remove this.`);
  else if (portSpan(range, key) < 0) yield end.error(`It is below \`${key}\`. Swap them.`);
}

function* proxyRules(proxy: Place): Generator<Remark> {
  if ("dst_filter" in proxy.fields && "dst_filters" in proxy.fields) {
    yield proxy.at("dst_filter").error("It is an older name of `dst_filters`. Keep one.");
  }
  for (const filter of [...proxy.at("dst_filters").items(), ...proxy.at("dst_filter").items()]) {
    yield* portRangeRules(filter);
    const [first, ...others] = ["domain", "domain_regex", "ip", "ip_cidr"].filter((key) => filter.at(key).isSet);
    for (const key of others) yield filter.at(key).ignored(`TNG reads only \`${first}\`. Make it a filter of its own.`);
    if (/^[^*].*\*.*[^*]$/s.test(asText(filter.fields.domain))) {
      yield filter.at("domain").error("Put the * at the start or the end, or use `domain_regex`.");
    }
    if (first === "ip") yield* addressRule(filter.at("ip"));
    if (first === "ip_cidr") yield* networkRule(filter.at("ip_cidr"));
  }
}

function* netfilterRules(netfilter: Place): Generator<Remark> {
  for (const target of netfilter.at("capture_dst").items()) {
    const [host, set, port] = [target.at("host"), target.at("ipset"), target.at("port")];
    if (!host.isSet && !set.isSet && !port.isSet) yield target.error("Add `host`, `ipset` or `port`.");
    if (host.isSet && set.isSet) yield set.error("It excludes `host`. Remove one of them.");
    yield* portRangeRules(target);
    yield* networkRule(host);
  }
}

function* addressRule(host: Place): Generator<Remark> {
  if (host.isSet && !isIPv4(asText(host.value))) yield host.error("TNG takes no name here. Give an IPv4 address.");
}

function* networkRule(network: Place): Generator<Remark> {
  if (typeof network.value !== "string") return;
  const [address = "", length = "32"] = network.value.split("/");
  // Trailing zeros may be left out, as in 10/8.
  const octets = [...address.split("."), "0", "0", "0"].slice(0, 4);
  const value = octets.reduce((sum, octet) => sum * 256 + Number(octet), 0);
  if (!isIPv4(octets.join(".")) || !(Number(length) <= 32)) yield network.error("Give an IPv4 network.");
  else if (value % 2 ** (32 - Number(length)) !== 0) yield network.error("Set the bits after the prefix to zero.");
}

function* ingressHookRules(hook: Place): Generator<Remark> {
  const targets = hook.at("capture_dst").items();
  if (targets.length === 0) yield hook.error("Add at least one `capture_dst`.");
  for (const target of targets) yield* networkRule(target.at("host"));
}

function* egressHookRules(hook: Place): Generator<Remark> {
  const listeners = hook.at("capture_listen").items();
  if (listeners.length === 0) yield hook.error("Add at least one `capture_listen`.");
  for (const listener of listeners) {
    if (!listener.at("port").isSet) yield listener.error("Add `port`.");
    yield* portRangeRules(listener);
    yield* portRangeRules(listener, "redirect_to_port");
    if (listener.at("redirect_to_port").isSet && portSpan(listener) !== portSpan(listener, "redirect_to_port")) {
      yield listener.error("Make the redirected range as long as the captured one, with `redirect_to_port_end`.");
    }
  }
}
