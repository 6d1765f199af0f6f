import { nearest, UsageError } from "./usage-error.ts";

/** What the value of one option may be. `undefined` always may, and means that it was left out. */
export interface OptionRule {
  /** Completes "must be". */
  readonly wanted: string;
  accepts(value: unknown): boolean;
  /** For an object whose own keys are checked too. */
  readonly fields?: Rules;
}

type Rules = Readonly<Record<string, OptionRule>>;

/** A rule for every option, so that the compiler notices one that has none. */
export type OptionRules<Options> = { readonly [Name in keyof Required<Options>]: OptionRule };

export function rule(wanted: string, accepts: (value: unknown) => boolean): OptionRule {
  return { wanted, accepts };
}

/** For a value that its reader checks. */
export const ANY = rule("anything", () => true);
export const TEXT = rule("a string", (value) => typeof value === "string");
export const FLAG = rule("true or false", (value) => typeof value === "boolean");
export const NUMBER = rule("a number", Number.isFinite);
export const FUNCTION = rule("a function", (value) => typeof value === "function");
export const LIST = rule("a list", Array.isArray);
export const OBJECT = rule("an object", (value) => kindOf(value) === "Object");
// Not `instanceof`, which fails for a Buffer under Jest and jsdom.
export const BYTES = rule("a Uint8Array", (value) => kindOf(value) === "Uint8Array");
export const TEXTS = listOf("strings", TEXT);
export const CLOCK = rule("a function that gives milliseconds, like Date.now", FUNCTION.accepts);
export const PORT = rule(
  "a number from 0 to 65535",
  (value) => typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= 65_535,
);

export function listOf(items: string, { accepts }: OptionRule): OptionRule {
  return rule(`a list of ${items}`, (value) => Array.isArray(value) && value.every((item) => accepts(item)));
}

export function oneOf(...values: readonly unknown[]): OptionRule {
  return rule(values.map((value) => JSON.stringify(value)).join(" or "), (value) => values.includes(value));
}

export function objectOf<Options>(fields: OptionRules<Options>): OptionRule {
  return { ...OBJECT, fields };
}

/**
 * Refuses options that are not an object, or that have an unknown name or a value of the wrong kind. From plain
 * JavaScript, these would otherwise give a test that passes for the wrong reason. `owner` names the function.
 */
export function checkOptions<Options>(owner: string, options: Options, rules: OptionRules<NoInfer<Options>>): void {
  const problem = OBJECT.accepts(options) ? problemIn(options as object, rules, "") : misshapen(options, rules);
  if (problem) throw new UsageError(`${owner}: ${problem}`);
}

function problemIn(options: object, rules: Rules, prefix: string): string | undefined {
  for (const [name, value] of Object.entries(options)) {
    const path = prefix + name;
    const known = Object.hasOwn(rules, name) ? rules[name] : undefined;
    if (!known) {
      const names = Object.keys(rules);
      const guess = nearest(name, names);
      const hint = guess ? ` Did you mean "${prefix}${guess}"?` : "";
      return `Unknown option ${JSON.stringify(path)}.${hint} Valid: ${names.join(", ")}.`;
    }
    if (value === undefined) continue;
    if (isPromise(value)) return `${path} is a promise. Put await before it.`;
    if (!known.accepts(value)) return `${path} must be ${known.wanted}, but is ${described(value)}.`;
    const inner = known.fields && OBJECT.accepts(value) && problemIn(value, known.fields, `${path}.`);
    if (inner) return inner;
  }
  return undefined;
}

function misshapen(options: unknown, rules: Rules): string {
  if (isPromise(options)) return "The options are a promise. Put await before it.";
  const names = Object.keys(rules);
  const example = names.find((name) => rules[name] !== ANY && rules[name]?.accepts(options)) ?? names[0];
  return `The options must be an object, such as { ${example}: ... }, but are ${described(options)}. Valid: ${names.join(", ")}.`;
}

export function isPromise(value: unknown): boolean {
  return kindOf(value) === "Promise";
}

function kindOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

// Never the value itself, which may be a key.
function described(value: unknown): string {
  if (value === null || value === undefined || Number.isNaN(value)) return String(value);
  if (Array.isArray(value)) return "a list";
  const kind = typeof value === "object" && !OBJECT.accepts(value) ? kindOf(value) : typeof value;
  return `${/^[aeio]/i.test(kind) ? "an" : "a"} ${kind}`;
}
