import type { Check, Trial } from "../suites/check.ts";
import type { Session } from "../suites/probe.ts";
import type { Suite } from "../suites/suite.ts";
import { type Grade, type Grades, gradeTrial } from "./grade.ts";
import { type Connection, inSession, reasonFor } from "./session.ts";

/** How the trials of one target are judged. */
export interface Judges {
  readonly checks: readonly Check[];
  readonly suites: readonly Suite[];
}

/**
 * Grades a trial of a live target. A 5xx is held against it only if it still serves something simpler:
 * otherwise the target is down, and `outage` says how that showed.
 */
export async function gradeUnlessDown(
  trial: Trial,
  { checks, suites }: Judges,
  connection: Connection,
): Promise<{ grades: Grades; outage?: unknown }> {
  const grades = await gradeTrial(trial, checks, connection.secrets);
  if (![...grades.values()].some(({ failures }) => failures.some(restsOnServerError))) return { grades };
  const { error: outage } = await inSession(connection, false, (session) => throwIfDown(session, trial, suites));
  if (outage === undefined) return { grades };
  const excused = (grade: Grade): Grade =>
    grade.failures.some(restsOnServerError)
      ? {
          sightings: grade.sightings,
          failures: grade.failures.filter((failure) => !restsOnServerError(failure)),
          unjudged: reasonFor(outage, connection),
        }
      : grade;
  return { grades: new Map([...grades].map(([id, grade]) => [id, excused(grade)])), outage };
}

function restsOnServerError({ exchange }: Grade["failures"][number]): boolean {
  return (exchange?.reply.status ?? 0) >= 500;
}

async function throwIfDown(session: Session, { exchanges }: Trial, suites: readonly Suite[]): Promise<void> {
  const failed = exchanges.findLast(({ reply }) => reply.status >= 500);
  if (!failed) return;
  for (const control of new Set(suites.flatMap(({ controls = [] }) => controls))) await control(session, failed);
}
