import { TNG_SCHEMAS } from "../../../spec/tng/schemas.generated.ts";
import { validateTng } from "../../../spec/tng/validate.ts";
import { nearest } from "../../../spec/usage-error.ts";
import { asList, asObject, asText, isObject, type JsonObject } from "../../json.ts";
import type { Place, Remark } from "./place.ts";

type SchemaFile = keyof typeof TNG_SCHEMAS;

interface Subschema {
  readonly file: SchemaFile;
  readonly pointer: string;
  readonly body: JsonObject;
}

/** Keys that were removed, or that the manual's readers tend to put one level off. */
const ADVICE: ReadonlyMap<string, string> = new Map([
  ["as_is_grpc", 'It was replaced by "as_type": "grpc".'],
  ["no_ra", "It belongs beside `attest` and `verify`."],
  ["attest", "It belongs in the entry itself."],
  ["verify", "It belongs in the entry itself."],
]);

/** The keys that TNG's parser drops without a word: those that no applicable part of the schema declares. */
export function ignoredKeys(config: Place): Iterable<Remark> {
  return walk(config, [resolve("tng/schemas/config.json", "")]);
}

function* walk(place: Place, schemas: readonly Subschema[]): Generator<Remark> {
  const applying = schemas.flatMap((schema) => [...branches(schema, place.value, false)]);
  if (Array.isArray(place.value)) {
    const itemSchemas = applying.filter(({ body }) => body.items).map((schema) => child(schema, "items"));
    for (const item of place.items()) yield* walk(item, itemSchemas);
  }
  if (!isObject(place.value) || applying.length === 0) return;
  // A closed object is the schema's to report, and a map has no fixed keys.
  const open = applying.every(({ body }) => body.additionalProperties === undefined);
  const dropsKeys = open && !applying.some((schema) => hasUnknownKind(schema, place));
  const valid = declaredKeys(applying);
  for (const key of Object.keys(place.value)) {
    const declaring = applying.filter(({ body }) => Object.hasOwn(asObject(body.properties), key));
    const keySchemas = declaring.map((schema) => child(schema, `properties/${key}`));
    if (declaring.length > 0) yield* walk(place.at(key), keySchemas);
    else if (dropsKeys && valid.length > 0) {
      const anywhere = declaredKeys(schemas.flatMap((schema) => [...branches(schema, place.value, true)]));
      yield place.at(key).ignored(`TNG ignores this key. ${adviceFor(key, valid, anywhere)}`);
    }
  }
}

/** With a wrong `type` or `model`, which keys count cannot be told. */
function hasUnknownKind({ body }: Subschema, { fields }: Place): boolean {
  return Object.entries(asObject(body.properties)).some(([key, property]) => {
    const kinds = asObject(property).enum;
    return Array.isArray(kinds) && key in fields && !kinds.includes(fields[key]);
  });
}

function adviceFor(key: string, valid: readonly string[], anywhere: readonly string[]): string {
  const counted = `Keys that count here: ${valid.join(", ")}.`;
  if (anywhere.includes(key)) return `It has no effect with the other settings of this object. ${counted}`;
  const guess = nearest(key, anywhere);
  return ADVICE.get(key) ?? (guess ? `Did you mean "${guess}"?` : counted);
}

function declaredKeys(schemas: readonly Subschema[]): string[] {
  return [...new Set(schemas.flatMap(({ body }) => Object.keys(asObject(body.properties))))];
}

/** A schema and all that it brings in for this value; with `untaken`, the other side of each condition too. */
function* branches(schema: Subschema, value: unknown, untaken: boolean): Generator<Subschema> {
  const { file, pointer, body } = schema;
  yield schema;
  const parts = asList(body.allOf).map((_, index) => child(schema, `allOf/${index}`));
  if (body.$ref) {
    const [name, target = ""] = asText(body.$ref).split("#");
    parts.push(resolve(name ? (`tng/schemas/${name}` as SchemaFile) : file, target));
  }
  if (body.if) {
    const taken = (): string => (validateTng(`${file}#${pointer}/if`, value).length === 0 ? "then" : "else");
    parts.push(...(untaken ? ["then", "else"] : [taken()]).map((side) => child(schema, side)));
  }
  for (const part of parts) yield* branches(part, value, untaken);
}

function child({ file, pointer }: Subschema, step: string): Subschema {
  return resolve(file, `${pointer}/${step}`);
}

function resolve(file: SchemaFile, pointer: string): Subschema {
  let body: unknown = TNG_SCHEMAS[file];
  for (const key of pointer.split("/").slice(1)) body = (body as JsonObject | undefined)?.[key];
  return { file, pointer, body: asObject(body) };
}
