import { findApis } from "../../core/discovery.ts";
import { CHAT, RESPONSES } from "../../core/question.ts";
import type { Session } from "../../probe.ts";
import { play, search } from "./question.ts";

/** One harmless search on each API that the target serves. */
export async function provokeExa(session: Session): Promise<void> {
  play(session, { turns: [{ search: "tide tables" }, { say: "Done." }] });
  const { served } = await session.once(findApis);
  for (const mode of [CHAT, RESPONSES].filter(({ api }) => served.includes(api)))
    await search(session, { mode, prompt: "Search for tide tables." });
}
