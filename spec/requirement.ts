import type { ProfileId } from "./profiles.ts";

/** `must`: a guide promises it, or a mainstream client breaks without it. `should`: only source or a strict schema says so. */
export type Level = "must" | "should";

/** Where a reader can confirm a rule. */
export interface Source {
  readonly title: string;
  readonly url: string;
}

interface Scope {
  /** Narrows the profiles of the table that the rule stands in. */
  readonly profiles?: readonly ProfileId[];
  /** Why no run can see it. Such a rule has no check and no fault, and is always `skip`. */
  readonly unobservable?: string;
}

interface Rule extends Scope {
  readonly level: Level;
  readonly rule: string;
  readonly source: Source;
}

/** One statement about the wire. Its id is `suite/topic/name` and never changes. */
export interface Requirement<Id extends string = string> extends Rule {
  readonly id: Id;
  readonly suite: string;
  readonly profiles: readonly ProfileId[];
}

export function must(rule: string, source: Source, scope?: Scope): Rule {
  return { level: "must", rule, source, ...scope };
}

export function should(rule: string, source: Source, scope?: Scope): Rule {
  return { level: "should", rule, source, ...scope };
}

/** Turns a table of rules, keyed by id, into requirements whose ids the compiler knows. */
export function requirements<Id extends string>(
  profiles: readonly ProfileId[],
  table: Readonly<Record<Id, Rule>>,
): Requirement<Id>[] {
  return (Object.entries(table) as [Id, Rule][]).map(([id, rule]) => ({
    ...rule,
    id,
    suite: id.slice(0, id.indexOf("/")),
    profiles: rule.profiles ?? profiles,
  }));
}
