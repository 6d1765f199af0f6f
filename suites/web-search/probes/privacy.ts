import { textSetting } from "../../../spec/settings.ts";
import { UsageError } from "../../../spec/usage-error.ts";
import { canary } from "../../core/generators.ts";
import { CHAT, MODES, requestFor } from "../../core/question.ts";
import { type Probe, probe, type Session } from "../../probe.ts";
import { privateTexts } from "../facts.ts";
import { exactSearch } from "../generators.ts";
import { INJECTION_ON, PII_ON, play, search, withSearch } from "./question.ts";

/** From a range that is reserved for documentation. It is only ever a header's value. */
const CALLER_ADDRESS = "203.0.113.77";

const canaries = MODES.map((mode) =>
  probe({
    id: `web-search/privacy/${mode.name}`,
    aims: ["web-search/privacy/no-caller-data", "web-search/privacy/no-vendor-fields"],
    wired: true,
    input: canary,
    run(session, word) {
      const plant = (what: string, text = `${what.replaceAll(" ", "")}${word}`): string => {
        session.note(privateTexts, { what, text });
        return text;
      };
      play(session, { turns: [{ search: word, fetch: "https://example.com/" }, { say: "Done." }] });
      return search(session, {
        mode,
        system: `The customer is ${plant("system prompt")}.`,
        prompt: `I am ${plant("prompt")}. ${exactSearch(word)}`,
        fields: { ...PII_ON, ...INJECTION_ON, user: plant("user field") },
        headers: {
          "user-agent": plant("user agent"),
          cookie: `id=${plant("cookie")}`,
          "x-request-id": plant("header"),
          "x-forwarded-for": plant("address", CALLER_ADDRESS),
        },
      });
    },
  }),
);

function otherKey(session: Session, madeUp: string): string {
  const variable = textSetting(session.target.settings, "otherKeyEnv");
  if (variable === undefined) return madeUp;
  const key = process.env[variable]?.trim();
  if (!key) throw new UsageError("--other-key-env names a variable that is not set. Pass its name, not the key.");
  session.conceal(key);
  return key;
}

const twoCallers = probe({
  id: "web-search/privacy/two-callers",
  aims: ["web-search/privacy/shared-key"],
  wired: true,
  requests: 2,
  input: canary,
  async run(session, word) {
    const headers = { authorization: `Bearer ${otherKey(session, `other-${word}`)}` };
    await search(session, { mode: CHAT, prompt: exactSearch(`${word} 1`) });
    const { reply } = await session.send(
      requestFor(await session.model(), withSearch({ mode: CHAT, prompt: exactSearch(`${word} 2`), headers })),
    );
    if (reply.status !== 200)
      session.skip("The target refused a second caller. Give it a second valid key with --other-key-env.");
  },
});

export const PRIVACY_PROBES: readonly Probe[] = [...canaries, twoCallers];
