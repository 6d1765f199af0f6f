import fc from "fast-check";
import { expect, test } from "vitest";
import { textOf } from "../bytes.ts";
import { formatMarker, MARKER_CLOSE, MARKER_OPEN, MarkerParser, parseMarkers } from "./markers.ts";

const markerFor = (query) => ({
  type: "tinfoil.web_search_call",
  item_id: "ws_1",
  status: "in_progress",
  action: { type: "search", query },
});

test("takes one line feed from each side, so that the text closes up", () => {
  const marker = formatMarker(markerFor("tides"));
  expect(parseMarkers(`a\n${marker}${marker}\nb`)).toMatchObject({
    text: "a\n\nb",
    markers: [1, 2].map(() => ({ payload: markerFor("tides"), ownLine: true, at: 2 })),
  });
});

test("reports a marker that shares its line or holds no JSON", () => {
  expect(parseMarkers(`a${MARKER_OPEN}{${MARKER_CLOSE}b`)).toEqual({
    text: "ab",
    markers: [{ raw: "{", payload: undefined, ownLine: false, at: 1 }],
  });
});

test("leaves a marker that never closes in the text", () => {
  const text = `a\n${MARKER_OPEN}{"type":"something long enough"`;
  expect(parseMarkers(text)).toEqual({ text, markers: [] });
});

test("no query can close its marker", () => {
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(MARKER_CLOSE, MARKER_OPEN, "\n", '"', "\\", "😀") }), (query) => {
      expect(parseMarkers(formatMarker(markerFor(query)))).toMatchObject({
        text: "",
        markers: [{ payload: markerFor(query) }],
      });
    }),
    { seed: 1 },
  );
});

test("agrees with a plain regular expression on any text, however it is split", () => {
  const fragment = fc.oneof(
    fc.constantFrom(MARKER_OPEN, MARKER_CLOSE, "\n", "<", "<tinfoil", "</tinfoil-", "{}", "😀"),
    fc.uint8Array({ maxLength: 3 }).map(textOf),
  );
  fc.assert(
    fc.property(
      fc.array(fragment, { maxLength: 30, size: "max" }),
      fc.infiniteStream(fc.nat(20)),
      (fragments, sizes) => {
        const text = fragments.join("");
        const parser = new MarkerParser();
        const pieces = [];
        for (let at = 0; at < text.length; ) {
          const end = at + sizes.next().value;
          pieces.push(parser.push(text.slice(at, end)));
          at = end;
        }
        pieces.push(parser.end());
        const whole = parseMarkers(text);
        expect({
          text: pieces.map((piece) => piece.text).join(""),
          markers: pieces.flatMap((piece) => piece.markers),
        }).toEqual(whole);
        expect(whole.text).toBe(text.replace(new RegExp(`\n?${MARKER_OPEN}.*?${MARKER_CLOSE}\n?`, "gs"), ""));
      },
    ),
    { seed: 1, numRuns: 2000 },
  );
});
