import { readFileSync } from "node:fs";
import { type Document, isMap, isNode, isScalar, LineCounter, parseDocument } from "yaml";
import { describeError, UsageError } from "../spec/usage-error.ts";
import { explainProblem, type SchemaProblem } from "../spec/validator.ts";
import { decodeTextFile } from "./text-file.ts";

type Validate = (value: unknown) => readonly SchemaProblem[];

const MOST_PROBLEMS_SHOWN = 10;

export function readUserFile(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (error) {
    throw new UsageError(`Cannot read ${path} (${describeError(error)}). Check the path.`);
  }
}

/** Reads a YAML or JSON file that a person wrote. Each mistake is reported with its file, line and cause. */
export function readDataFile<Data>(path: string, validate: Validate): Data {
  return parseDataFile<Data>(readUserFile(path), path, validate);
}

export function parseDataFile<Data>(bytes: Uint8Array, name: string, validate: Validate): Data {
  const lines = new LineCounter();
  const document = parseDocument(withoutJsonComments(decodeTextFile(bytes, name)), {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
  });
  const at = (offset: number): string => `${name}:${lines.linePos(offset).line}`;
  const [mistake] = document.errors;
  if (mistake) throw new UsageError(`${at(mistake.pos[0])}: ${mistake.message}. Fix the YAML or JSON syntax there.`);
  const value = plainValue(document, name);
  const problems = validate(value).slice(0, MOST_PROBLEMS_SHOWN);
  if (problems.length === 0) return value as Data;
  throw new UsageError(
    problems.map((problem) => `${at(offsetOf(document, problem.keys))}: ${explainProblem(problem)}`).join("\n"),
  );
}

function plainValue(document: Document, name: string): unknown {
  try {
    return document.toJS();
  } catch (error) {
    throw new UsageError(`${name}: ${describeError(error)}. Check the file's anchors and aliases.`);
  }
}

// JSON is YAML, except for the comments and tabs that editors allow in it. Offsets are kept.
function withoutJsonComments(text: string): string {
  if (!/^\s*(?:\/[/*]|\{\s*["/]|\[\s*[{"/])/.test(text)) return text;
  return text.replace(/"(?:[^"\\\n]|\\.)*"|(?<!:)\/\/.*|\/\*[\s\S]*?\*\/|\t/g, (token) =>
    token.startsWith('"') ? token : token.replace(/[^\n]/g, " "),
  );
}

/** Where a key stands, or else its closest ancestor. */
function offsetOf(document: Document, keys: readonly string[]): number {
  if (keys.length === 0) return isNode(document.contents) ? (document.contents.range?.[0] ?? 0) : 0;
  const parent = document.getIn(keys.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => isScalar(key) && String(key.value) === keys.at(-1))?.key
    : document.getIn(keys, true);
  return isNode(node) && node.range ? node.range[0] : offsetOf(document, keys.slice(0, -1));
}
