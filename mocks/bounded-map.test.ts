import { expect, test } from "vitest";
import { BoundedMap } from "./bounded-map.ts";

test("forgets the oldest entries, also after it was cleared or a key was set again", () => {
  const map = new BoundedMap(2, 10);
  const put = (keys: string, size = 1): string => {
    for (const key of keys) map.set(key, key, size);
    return map.values().join("");
  };
  expect(put("abcd")).toBe("cd");
  expect(put("ce")).toBe("ce");
  expect(put("f", 99)).toBe("f");
  map.clear();
  expect(put("ghi")).toBe("hi");
});
