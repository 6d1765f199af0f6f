import { describe, expect, it } from "vitest";
import { readCsv } from "./csv.ts";
import { readHtml } from "./html.ts";
import { decodeText } from "./text.ts";

const TEXT = "Café – 5 €";
const CP1252 = Buffer.from("436166e9209620352080", "hex");

describe("text", () => {
  it.each([
    ["UTF-8", Buffer.from(TEXT)],
    ["UTF-8 with a mark", Buffer.from(`\ufeff${TEXT}`)],
    ["UTF-16LE with a mark", Buffer.from(`\ufeff${TEXT}`, "utf16le")],
    ["UTF-16LE without one", Buffer.from(TEXT, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${TEXT}`, "utf16le").swap16()],
    ["Windows-1252", CP1252],
  ])("reads %s", (_name, bytes) => {
    expect(decodeText(bytes)).toBe(TEXT);
  });

  it("loses one character to a stray byte in UTF-8", () => {
    expect(decodeText(Buffer.concat([Buffer.from(TEXT), Buffer.of(0xe9)]))).toBe(`${TEXT}\ufffd`);
  });

  it("follows a declared encoding", () => {
    expect(readHtml(Buffer.from('<meta charset="windows-1251"><p>\xc4\xe0', "latin1"))).toBe("Да");
  });
});

describe("CSV", () => {
  const csv = (text) => readCsv(Buffer.from(text));
  const TABLE = "| Item | Price |\n| --- | --- |\n| Tea | 1,50 |";

  it.each([
    ["commas", 'Item,Price\nTea,"1,50"\n'],
    ["semicolons and decimal commas", "Item;Price\r\nTea;1,50\r\n"],
    ["tabs and old line ends", "Item\tPrice\rTea\t1,50"],
    ["Excel's hint", "sep=:\nItem:Price\nTea:1,50"],
    ["spaces and empty rows", 'Item, Price\n\n,\nTea, "1,50"\n\n'],
  ])("reads %s", (_name, text) => {
    expect(csv(text)).toBe(TABLE);
  });

  it("keeps a cell with quotes, pipes and line breaks in its place", () => {
    expect(csv('a,b\n"say ""hi""\nx|y",5" nail')).toBe('| a | b |\n| --- | --- |\n| say "hi" x\\|y | 5" nail |');
  });

  it("loses nothing after a quote that never closes", () => {
    expect(csv('a,b\n"1,2\n3,4')).toContain("| 3 | 4 |");
  });

  it("refuses a table that padding would make huge", () => {
    expect(() => csv(`${"a,".repeat(5000)}\n${"b\n".repeat(5000)}`)).toThrow(/5000000 table cells/);
  });
});

describe("HTML", () => {
  it.each([
    ["<title>T</title><style>p{}</style><script>x()</script><p hidden>no<p>A &amp; <b>b </b>c", "A & **b** c"],
    ["<div>loose<p>inner</p>tail<br>next</div>", "loose\n\ninner\n\ntail\nnext"],
    ['<ol start="3">\n<li><p>a</p><ul><li>b</ul>\n<li>c</ol>', "3. a\n  - b\n4. c"],
    [
      '<h2><a href="#top">T</a></h2><a href="/a (1)">x</a><img src="data:,AAAA" alt="cat">',
      "## T\n\n[x](/a%20%281%29)[Image: cat]",
    ],
    ["<pre>\n a\n  b</pre><blockquote>q<p>r</blockquote>", "```\n a\n  b\n```\n\n> q\n> \n> r"],
    [
      "<table><tr><th rowspan=2>a<th colspan=2>b<tr><td>c<td>d</table>",
      "| a | b |  |\n| --- | --- | --- |\n|  | c | d |",
    ],
    ["<table><tr><td><h1>T</h1><table><tr><td>a</table></table>", "# T\n\n| a |\n| --- |"],
    ["<p class=MsoNormal><!--[if gte mso 9]>x<![endif]-->Word<o:p></o:p></p>", "Word"],
  ])("converts %s", (html, markdown) => {
    expect(readHtml(Buffer.from(html))).toBe(markdown);
  });

  it("refuses absurd nesting", () => {
    expect(() => readHtml(Buffer.from("<div>".repeat(100_000)))).toThrow(/256 levels/);
  });
});
