import { expect, test } from "vitest";
import { validateAzure } from "../../spec/azure/validate.ts";
import { evaluatePolicy, meetsCondition, wrappingKeyOf } from "./release-policy.ts";

const claims = { iss: "https://a.example", on: true, svn: 2, nested: { name: "x" }, list: ["x"], nothing: null };
const yes = { claim: "on", equals: true };
const no = { claim: "on", equals: false };

test.each([
  [{ claim: "on", equals: "true" }, true],
  [{ claim: "svn", equals: "2" }, true],
  [{ claim: "svn", equals: 1 }, false],
  [{ claim: "nested.name", equals: "x" }, true],
  [{ claim: "nested", equals: "[object Object]" }, false],
  [{ claim: "list", equals: "x" }, false],
  [{ claim: "list.0", equals: "x" }, false],
  [{ claim: "nothing", equals: "null" }, false],
  [{ claim: "absent", equals: "undefined" }, false],
  [{ claim: "constructor.name", equals: "Object" }, false],
  [{ allOf: [yes, no] }, false],
  [{ allOf: [yes, { anyOf: [no, yes] }] }, true],
  [{ anyOf: [no, { allOf: [no, yes] }] }, false],
])("%j is %s", (condition, met) => {
  expect(meetsCondition(condition, claims)).toBe(met);
});

test.each([
  ["https://a.example/", true],
  ["a.example", true],
  ["https://a.example.evil", false],
  ["https://a.example/other", false],
])("the authority %s names the issuer: %s", (authority, issuerKnown) => {
  expect(evaluatePolicy({ anyOf: [{ authority, allOf: [yes] }] }, claims)).toMatchObject({ issuerKnown });
});

test("another authority's conditions do not count", () => {
  const anyOf = [
    { authority: "https://b.example", allOf: [yes] },
    { authority: "https://a.example", allOf: [no] },
  ];
  expect(evaluatePolicy({ anyOf }, claims)).toEqual({ issuerKnown: true, conditionsMet: false });
});

test.each([
  {},
  { allOf: [] },
  { allOf: [{}] },
  { allOf: [yes], anyOf: [yes] },
  { allOf: [{ claim: "on" }] },
  { allOf: [{ claim: "on", notEquals: true }] },
  { allOf: [{ ...yes, anyOf: [yes] }] },
])("an authority with %j is no policy", (rules) => {
  const policy = { version: "1.0.0", anyOf: [{ authority: "a.example", ...rules }] };
  expect(validateAzure("azure/schemas/release-policy.json", policy)).not.toEqual([]);
});

test.each([{ key_ops: ["encrypt"] }, { key_use: "enc" }, { key_use: ["enc"] }, { use: "enc" }])(
  "the wrapping key is the first RSA key with a kid and %j",
  (use) => {
    const keys = [
      { kty: "EC", kid: "curve", ...use },
      { kty: "RSA", ...use },
      { kty: "RSA", kid: "signing", key_ops: ["sign"] },
      { kty: "RSA", kid: "first", ...use },
      { kty: "RSA", kid: "second", ...use },
    ];
    expect(wrappingKeyOf({ "x-ms-runtime": { keys } })?.kid).toBe("first");
    expect(wrappingKeyOf({ "x-ms-isolation-tee": { "x-ms-runtime": { keys } } })).toBeUndefined();
  },
);
