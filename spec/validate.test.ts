import { expect, test } from "vitest";
import { SCHEMAS } from "./schemas.generated.ts";
import { isValid, validate } from "./validate.ts";

test("every schema compiles among the others, and refuses a value of the wrong kind", () => {
  expect(Object.keys(SCHEMAS).filter((name) => isValid(name, true))).toEqual([]);
});

test("a short name is answered with the full one", () => {
  expect(() => validate("marker", {})).toThrow('Did you mean "web-search/schemas/marker.json"?');
});
