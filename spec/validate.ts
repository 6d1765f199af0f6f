import { SCHEMAS, type SchemaTypes } from "./schemas.generated.ts";
import { nearest, UsageError } from "./usage-error.ts";
import { type SchemaProblem, validatorFor } from "./validator.ts";

/** A schema's path under `spec/`, such as `web-search/schemas/marker.json`. */
export type SchemaName = keyof SchemaTypes;

const validateAny = validatorFor(SCHEMAS);

/** Each way in which a value departs from a schema. */
export function validate(schema: SchemaName, value: unknown): SchemaProblem[] {
  if (Object.hasOwn(SCHEMAS, schema)) return validateAny(schema, value);
  const names = Object.keys(SCHEMAS);
  const guess = names.find((name) => name.includes(`/${schema}`)) ?? nearest(schema, names);
  throw new UsageError(
    `Unknown schema ${JSON.stringify(schema)}.${guess ? ` Did you mean "${guess}"?` : ""} The keys of SCHEMAS are valid.`,
  );
}

export function isValid<Name extends SchemaName>(schema: Name, value: unknown): value is SchemaTypes[Name] {
  return validate(schema, value).length === 0;
}
