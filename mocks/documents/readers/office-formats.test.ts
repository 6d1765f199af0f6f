import { deflateRawSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { officePackage } from "../../../suites/documents/samples/office.ts";
import { readDocx } from "./docx.ts";
import { readPptx } from "./pptx.ts";
import { readXlsx } from "./xlsx.ts";
import { openZip } from "./zip.ts";

/** A package whose main part refers to each other part, with the part's type as its name and id. */
function office(main, others = {}) {
  const relations = Object.keys(others).map((type) => [type, type, `/${type}.xml`]);
  const parts = Object.entries(others).map(([type, xml]) => ({ path: `${type}.xml`, type, xml }));
  return officePackage([{ path: "any/main2.xml", type: "main", xml: main, relations }, ...parts]);
}

describe("DOCX, as Word writes it", () => {
  const docx = (body, others) => readDocx(office(`<w:document><w:body>${body}</w:body></w:document>`, others));
  const run = (text, properties = "") => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
  const paragraph = (text, properties = "") => `<w:p><w:pPr>${properties}</w:pPr>${run(text)}</w:p>`;

  it("joins split runs, and shows tracked changes as accepted", () => {
    const runs = [run("Bo", "<w:b/>"), "<w:proofErr/>", run("ld ", "<w:b/>"), run("no", '<w:b w:val="0"/>')];
    const changes = `<w:del>${run("old")}</w:del><w:ins>${run("w")}</w:ins>${run("hidden", "<w:vanish/>")}`;
    expect(docx(`<w:p>${runs.join("")}${changes}<w:r><w:instrText>PAGE</w:instrText></w:r></w:p>`)).toBe(
      "**Bold** now",
    );
  });

  it("knows a heading in a German document", () => {
    const styles = '<w:styles><w:style w:styleId="berschrift2"><w:name w:val="heading 2"/></w:style></w:styles>';
    expect(docx(paragraph("Titel", '<w:pStyle w:val="berschrift2"/>'), { styles })).toBe("## Titel");
  });

  it("numbers lists", () => {
    const levels = [0, 1].map((level) => `<w:lvl w:ilvl="${level}"><w:numFmt w:val="decimal"/></w:lvl>`).join("");
    const numbering = `<w:numbering><w:abstractNum w:abstractNumId="7">${levels}</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="7"/></w:num></w:numbering>`;
    const items = [0, 1, 0, 1].map((level) =>
      paragraph("x", `<w:numPr><w:ilvl w:val="${level}"/><w:numId w:val="1"/></w:numPr>`),
    );
    expect(docx(items.join(""), { numbering }).split("\n\n")).toEqual(["1. x", "  1. x", "2. x", "  1. x"]);
  });

  it("reads a text box once, a content control, and a footnote", () => {
    const box = `<w:txbxContent>${paragraph("box")}</w:txbxContent>`;
    const drawing = `<mc:AlternateContent><mc:Choice>${box}</mc:Choice><mc:Fallback>${box}</mc:Fallback></mc:AlternateContent>`;
    const body = `<w:sdt><w:sdtContent><w:p>${run("a")}<w:r><w:footnoteReference w:id="2"/>${drawing}</w:r></w:p></w:sdtContent></w:sdt>`;
    const footnotes = `<w:footnotes><w:footnote w:type="separator" w:id="0"/><w:footnote w:id="2">${paragraph("note")}</w:footnote></w:footnotes>`;
    expect(docx(body, { footnotes })).toBe("a[^2]\n\nbox\n\n[^2]: note");
  });

  it("keeps columns in line under a merged cell", () => {
    const cell = (text, properties = "") => `<w:tc><w:tcPr>${properties}</w:tcPr>${paragraph(text)}</w:tc>`;
    const rows = [cell("a", '<w:gridSpan w:val="2"/>') + cell("b"), cell("c") + cell("d") + cell("e")];
    expect(docx(`<w:tbl><w:tr>${rows.join("</w:tr><w:tr>")}</w:tr></w:tbl>`)).toBe(
      "| a |  | b |\n| --- | --- | --- |\n| c | d | e |",
    );
  });
});

describe("XLSX, as Excel writes it", () => {
  const xlsx = (rows, { state = "visible", options = "" } = {}) =>
    readXlsx(
      office(
        `<workbook><workbookPr ${options}/><sheets><sheet name="S" state="${state}" r:id="worksheet"/></sheets></workbook>`,
        {
          worksheet: `<x:worksheet><x:sheetData>${rows}</x:sheetData></x:worksheet>`,
          sharedStrings: "<sst><si><r><t>ri</t></r><r><t>ch_x000D_</t></r><rPh><t>reading</t></rPh></si></sst>",
          styles: `<styleSheet><numFmts><numFmt numFmtId="164" formatCode="[Red]0.0&quot; days&quot;"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`,
        },
      ),
    );

  it.each([
    ['<c t="s"><v>0</v></c>', "rich"],
    ['<c t="inlineStr"><is><t>here</t></is></c>', "here"],
    ["<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>", "0.3"],
    ['<c t="b"><v>1</v></c>', "TRUE"],
    ['<c t="e"><v>#DIV/0!</v></c>', "#DIV/0!"],
    ['<c s="1"><v>45351</v></c>', "2024-02-29"],
    ['<c s="1"><v>45351.5</v></c>', "2024-02-29 12:00:00"],
    ['<c s="2"><v>3</v></c>', "3"],
  ])("shows %s as %s", (cell, text) => {
    expect(xlsx(`<row>${cell}</row>`)).toBe(`## S\n\n| ${text} |\n| --- |`);
  });

  it("counts dates from 1904 when the workbook does", () => {
    expect(xlsx('<row><c s="1"><v>1</v></c></row>', { options: 'date1904="1"' })).toContain("1904-01-02");
  });

  it("keeps gaps in line, and stays small with a cell in the far corner", () => {
    const rows = '<row><c r="A1"><v>1</v></c></row><row><c r="XFD1048576"><v>2</v></c></row>';
    expect(xlsx(rows)).toBe("## S\n\n| 1 |  |\n| --- | --- |\n|  | 2 |");
  });

  it("leaves out a hidden sheet", () => {
    expect(xlsx("<row><c><v>1</v></c></row>", { state: "hidden" })).toBe("");
  });
});

it("reads a slide's title first, then groups, but not its number", () => {
  const shape = (type, text) =>
    `<p:sp><p:nvSpPr><p:nvPr><p:ph type="${type}"/></p:nvPr></p:nvSpPr><p:txBody><a:p><a:r><a:t>${text}</a:t></a:r></a:p></p:txBody></p:sp>`;
  const shapes = `<p:grpSp>${shape("body", "grouped")}<p:pic/></p:grpSp>${shape("sldNum", "9")}${shape("ctrTitle", "Title")}`;
  const file = office('<p:presentation><p:sldIdLst><p:sldId id="256" r:id="slide"/></p:sldIdLst></p:presentation>', {
    slide: `<p:sld><p:cSld><p:spTree>${shapes}</p:spTree></p:cSld></p:sld>`,
  });
  expect(readPptx(file)).toBe("## Slide 1\n\n### Title\n\ngrouped\n\n[Image]");
});

describe("a bad package", () => {
  const sound = office("<document/>");

  it.each([
    ["no archive", Buffer.from("hello"), /not an Office file/],
    ["a cut archive", sound.subarray(0, -30), /cut short/],
    [
      "a flipped bit",
      sound.map((byte, at) => (at === Buffer.from(sound).lastIndexOf("PK\x01\x02") + 16 ? ~byte : byte)),
      /damaged/,
    ],
    ["a file with a password", Buffer.from("d0cf11e0a1b11ae1", "hex"), /password/],
    ["a workbook named .docx", office("<workbook/>"), /holds no document/],
  ])("is refused: %s", (_name, bytes, message) => {
    expect(() => readDocx(bytes)).toThrow(message);
  });

  it("is refused when it unpacks to too much, whatever size it declares", () => {
    const archive = Buffer.from(zipSync({ a: deflateRawSync(Buffer.alloc(70 * 2 ** 20), { level: 1 }) }, { level: 0 }));
    archive.writeUInt16LE(8, archive.lastIndexOf("PK\x01\x02") + 10);
    expect(() => openZip(archive)("a")).toThrow(/64 MiB of unpacked XML/);
  });
});
