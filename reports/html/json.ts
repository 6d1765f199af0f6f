import { isObject, parseJson } from "../../protocols/json.ts";
import { type Content, markup } from "../markup.ts";
import { shortened } from "../text.ts";

const LONGEST_TEXT = 12_000;
const LONGEST_SIBLING = 110;
const MOST_SIBLINGS = 12;

/** A body for reading: JSON is indented, and a long one is cut. */
export function readable(text: string, longest = LONGEST_TEXT): string {
  const value = parseJson(text);
  return shortened(typeof value === "object" ? JSON.stringify(value, null, 2) : text, longest);
}

/**
 * JSON with the value at `path` marked and all else folded to a line, if the path leads there.
 * With `missing`, the path may also end one step beyond an object.
 */
export function markedJson(text: string, path: string | undefined, missing: boolean): Content {
  const keys = path?.startsWith("$")
    ? path
        .slice(1)
        .split(/[.[\]]/)
        .filter(Boolean)
    : [];
  return keys.length > 0 && along(parseJson(text), keys, "", missing);
}

function along(value: unknown, [key, ...rest]: readonly string[], indent: string, missing: boolean): Content {
  if (key === undefined) return markup`<mark>${readable(JSON.stringify(value)).replaceAll("\n", `\n${indent}`)}</mark>`;
  if (typeof value !== "object" || value === null) return false;
  const inner = `${indent}  `;
  const label = (name: string): string =>
    isObject(value) ? `${shortened(JSON.stringify(name), LONGEST_SIBLING)}: ` : "";
  const members = Object.entries(value);
  const found = members.findIndex(([name]) => name === key);
  const marked =
    found < 0
      ? missing && rest.length === 0 && markup`<mark class="absent">missing</mark>`
      : along(members[found]?.[1], rest, inner, missing);
  if (!marked) return false;
  const folded = ([name, member]: [string, unknown]): Content =>
    markup`<span class="aside">${label(name)}${shortened(JSON.stringify(member), LONGEST_SIBLING)}</span>`;
  const some = (others: [string, unknown][]): Content[] => [
    ...others.slice(0, MOST_SIBLINGS).map(folded),
    ...(others.length > MOST_SIBLINGS
      ? [markup`<span class="aside">… ${others.length - MOST_SIBLINGS} more</span>`]
      : []),
  ];
  const at = found < 0 ? members.length : found;
  const lines = [...some(members.slice(0, at)), [label(key), marked], ...some(members.slice(at + 1))];
  const [open, close] = isObject(value) ? "{}" : "[]";
  return [open, lines.map((line, index) => [index > 0 && ",", `\n${inner}`, line]), `\n${indent}`, close];
}
