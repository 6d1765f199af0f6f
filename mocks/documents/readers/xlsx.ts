import { assertWithin } from "./limits.ts";
import { heading, joinBlocks, table } from "./markdown.ts";
import { child, type Element, elementsIn, textIn } from "./markup.ts";
import { Part } from "./office.ts";

interface Workbook {
  readonly strings: readonly string[];
  /** For each cell style, whether it shows a number as a date or time. */
  readonly dateStyles: readonly boolean[];
  /** The day with serial number 0, in milliseconds since 1970. */
  readonly epoch: number;
}

const DAY_MS = 86_400_000;
const BUILT_IN_DATE_FORMAT = /^(?:1[4-9]|2[0-27-9]|3[0-6]|4[5-7]|5[0-8])$/;

export function readXlsx(bytes: Uint8Array): string {
  const [main, root] = Part.openMain(bytes, "workbook");
  const strings: string[] = [];
  main.ofType("sharedStrings")[0]?.read((item) => item.name === "si" && strings.push(richText(item)) > 0);
  const from1904 = /^(?:1|true)$/.test(child(root, "workbookPr")?.attributes.date1904 ?? "");
  const workbook = {
    strings,
    dateStyles: dateStylesOf(main.ofType("styles")[0]?.read()),
    epoch: from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30),
  };
  let characters = 0;
  return joinBlocks(
    elementsIn(child(root, "sheets"), "sheet").flatMap(({ attributes: { name = "", state = "visible", relation } }) => {
      const content = state === "visible" ? table(rowsOf(main.byId(relation), workbook)) : "";
      characters += content.length;
      assertWithin(characters / 1e6, "million characters of Markdown");
      return content ? [heading(2, name), content] : [];
    }),
  );
}

/** Only the columns that hold something, so that one far cell does not make the table huge. */
function rowsOf(sheet: Part, workbook: Workbook): string[][] {
  const rows: [column: number, text: string][][] = [];
  const used = new Set<number>();
  sheet.read((row) => {
    if (row.name !== "row") return false;
    const filled: [number, string][] = [];
    let column = 0;
    for (const cell of elementsIn(row, "c")) {
      column = columnOf(cell.attributes.r) || column + 1;
      const text = cellText(cell, workbook);
      if (!text) continue;
      filled.push([column, text]);
      used.add(column);
    }
    if (filled.length > 0) rows.push(filled);
    assertWithin(rows.length * used.size, "table cells");
    return true;
  });
  const places = new Map([...used].sort((a, b) => a - b).map((column, place) => [column, place]));
  return rows.map((filled) => {
    const cells = new Array<string>(places.size).fill("");
    for (const [column, text] of filled) cells[places.get(column) as number] = text;
    return cells;
  });
}

function columnOf(reference = ""): number {
  return [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "")].reduce(
    (sum, letter) => sum * 26 + letter.charCodeAt(0) - 64,
    0,
  );
}

// Phonetic guides (`rPh`) are left out. `_x000D_` is how the format escapes a control character.
function richText(item: Element | undefined): string {
  return [item, ...elementsIn(item, "r")]
    .map((run) => textIn(child(run, "t")))
    .join("")
    .replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
}

function cellText(cell: Element, { strings, dateStyles, epoch }: Workbook): string {
  const { t: type = "n", s: style = "0" } = cell.attributes;
  if (type === "inlineStr") return richText(child(cell, "is"));
  const stored = textIn(child(cell, "v"));
  if (!stored) return "";
  if (type === "s") return strings[Number(stored)] ?? "";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  const number = Number(stored);
  if (type !== "n" || !Number.isFinite(number)) return stored;
  // Spreadsheets store 17 digits and show 15.
  return (dateStyles[Number(style)] && dateText(number, epoch)) || String(Number(number.toPrecision(15)));
}

function dateText(serial: number, epoch: number): string | undefined {
  const date = new Date(epoch + Math.round((serial * DAY_MS) / 1000) * 1000);
  if (serial < 0 || !(date.getUTCFullYear() <= 9999)) return undefined;
  const [day, time] = date.toISOString().split(/[T.]/);
  if (serial < 1) return time;
  return time === "00:00:00" ? day : `${day} ${time}`;
}

function dateStylesOf(styles: Element | undefined): boolean[] {
  const codes = new Map(
    elementsIn(child(styles, "numFmts")).map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]),
  );
  return elementsIn(child(styles, "cellXfs")).map(({ attributes: { numFmtId = "" } }) => {
    const code = codes.get(numFmtId)?.slice(0, 255);
    if (code === undefined) return BUILT_IN_DATE_FORMAT.test(numFmtId);
    // `[h]:mm` is a duration, which may pass a day.
    return !/\[[hms]+\]/i.test(code) && /[dmyhs]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));
  });
}
