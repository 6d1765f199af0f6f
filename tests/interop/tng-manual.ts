// Compares our verdict on each JSON example in TNG's Markdown files with that of the real parser.
// Usage: pnpm tsx tests/interop/tng-manual.ts FOLDER, where FOLDER is a checkout of TNG.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { asObject, parseJson } from "../../protocols/json.ts";
import { checkTngConfig } from "../../protocols/tng/config/check.ts";
import { validateTng } from "../../spec/tng/validate.ts";
import { realTngParses } from "../support/tng.ts";

const ROOT_KEYS = ["add_ingress", "add_egress", "control_interface", "metric", "trace", "admin_bind"];
const mapping = { in: { host: "127.0.0.1", port: 1 }, out: { host: "127.0.0.1", port: 2 } };

/** A whole configuration around an example, which may show only a part of one. */
function configOf(block) {
  const example = asObject(parseJson(block) ?? parseJson(`{${block}}`));
  const has = (...keys) => keys.some((key) => key in example);
  if (has(...ROOT_KEYS)) return example;
  if (has("http_proxy", "socks5")) return { add_ingress: [example] };
  if (has("mapping", "mapping_udp", "netfilter")) return { add_egress: [example] };
  if (has("attest", "verify")) return { add_egress: [{ mapping, ...example }] };
  if (has("ohttp")) return { add_egress: [{ mapping, no_ra: true, ...example }] };
  return undefined;
}

const [folder] = process.argv.slice(2);
const counts = { accepted: 0, refused: 0, disagreed: 0, "not a configuration": 0 };
const pages = readdirSync(folder, { recursive: true }).filter((name) => /(?<!_zh)\.md$/.test(name));
for (const page of pages.sort()) {
  const text = readFileSync(join(folder, page), "utf8");
  for (const { 1: block, index } of text.matchAll(/```json\n(.*?)```/gs)) {
    const place = `${page}:${text.slice(0, index).split("\n").length}`;
    const config = configOf(block);
    if (!config) {
      counts["not a configuration"]++;
      console.log(`${place}: not JSON, or not a configuration`);
      continue;
    }
    const [ours, theirs] = [validateTng("tng/schemas/config.json", config).length === 0, await realTngParses(config)];
    const verdict = ours !== theirs ? "disagreed" : ours ? "accepted" : "refused";
    counts[verdict]++;
    const problems = checkTngConfig(JSON.stringify(config)).filter(({ severity }) => severity !== "warning");
    if (verdict === "disagreed") console.log(`${place}: the schema and TNG disagree`);
    for (const { severity, message } of problems) console.log(`${place}: ${verdict}; ${severity}: ${message}`);
  }
}
console.log(counts);
process.exitCode = counts.disagreed > 0 || counts.accepted === 0 ? 1 : 0;
