import { heading, joinBlocks, link, listItem, marked, table } from "./markdown.ts";
import { child, descendants, type Element, elementsIn, textIn } from "./markup.ts";
import { Part } from "./office.ts";

const SYMBOLS = new Map(Object.entries({ tab: "\t", ptab: "\t", br: "\n", cr: "\n", noBreakHyphen: "-" }));
/** Properties, and what tracked changes have removed. */
const UNSEEN = new Set(["pPr", "rPr", "sdtPr", "del", "moveFrom", "txbxContent"]);
const DEEPEST_STYLE = 16;

function value(parent: Element | undefined, ...path: string[]): string | undefined {
  return child(parent, ...path)?.attributes.val;
}

function isOn(properties: Element | undefined, name: string): boolean {
  return child(properties, name) !== undefined && !["0", "false", "off"].includes(value(properties, name) ?? "");
}

function byAttribute(parent: Element | undefined, name: string, key: string): Map<string | undefined, Element> {
  return new Map(elementsIn(parent, name).map((element) => [element.attributes[key], element]));
}

export function readDocx(bytes: Uint8Array): string {
  const [main, document] = Part.openMain(bytes, "document");
  const styles = byAttribute(main.ofType("styles")[0]?.read(), "style", "styleId");
  const numbering = main.ofType("numbering")[0]?.read();
  const lists = byAttribute(numbering, "num", "numId");
  const listShapes = byAttribute(numbering, "abstractNum", "abstractNumId");
  const counters = new Map<string, number[]>();

  /** The paragraph itself, then its style and those behind that. */
  const formatting = (paragraph: Element): Element[] => {
    const chain = [paragraph];
    let id = value(paragraph, "pPr", "pStyle");
    for (let style = styles.get(id); id && style && chain.length < DEEPEST_STYLE; style = styles.get(id)) {
      chain.push(style);
      id = value(style, "basedOn");
    }
    return chain;
  };

  const ordinalOf = (list: string, depth: number): number | undefined => {
    const shape = listShapes.get(value(lists.get(list), "abstractNumId"));
    const level = byAttribute(shape, "lvl", "ilvl").get(String(depth));
    if (["bullet", "none"].includes(value(level, "numFmt") ?? "bullet")) return undefined;
    const counts = (counters.get(list) ?? []).slice(0, depth + 1);
    counts[depth] = (counts[depth] ?? Number(value(level, "start") ?? 1) - 1) + 1;
    counters.set(list, counts);
    return counts[depth];
  };

  const paragraphOf = (paragraph: Element, part: Part): string => {
    const chain = formatting(paragraph);
    const inherited = (...path: string[]): string | undefined =>
      chain.map((element) => value(element, "pPr", ...path)).find((found) => found !== undefined);
    const level = headingLevel(chain, inherited("outlineLvl"));
    if (level) return heading(level, inlineText(paragraph, part, false));
    const text = inlineText(paragraph, part, true).trim();
    const list = inherited("numPr", "numId") ?? "0";
    const depth = Math.min(Number(inherited("numPr", "ilvl")) || 0, 8);
    return list === "0" ? text : listItem(depth, text, ordinalOf(list, depth));
  };

  const blocksIn = (parent: Element | undefined, part: Part, inCell = false): string[] =>
    elementsIn(parent).flatMap((element) => {
      if (UNSEEN.has(element.name)) return [];
      if (element.name === "p") {
        const boxes = descendants(element, "txbxContent").flatMap((box) => blocksIn(box, part, inCell));
        return [inCell ? inlineText(element, part, false) : paragraphOf(element, part), ...boxes];
      }
      if (element.name !== "tbl" || inCell) return blocksIn(element, part, inCell);
      const cellsOf = (cell: Element): string[] => {
        const span = Math.min(Number(value(cell, "tcPr", "gridSpan")) || 1, 64);
        return Array.from({ length: span }, (_, at) => (at === 0 ? blocksIn(cell, part, true).join(" ") : ""));
      };
      return table(descendants(element, "tr").map((row) => descendants(row, "tc").flatMap(cellsOf)));
    });

  const notes = ["footnote", "endnote"].flatMap((kind) =>
    main.ofType(`${kind}s`).flatMap((part) =>
      elementsIn(part.read(), kind)
        .filter((note) => (note.attributes.type ?? "normal") === "normal")
        .map((note) => `${noteLabel(note)}: ${blocksIn(note, part, true).join(" ").trim()}`),
    ),
  );
  return joinBlocks([...blocksIn(child(document, "body"), main), ...notes]);
}

function noteLabel({ name, attributes }: Element): string {
  return `[^${name.startsWith("end") ? "e" : ""}${attributes.relation}]`;
}

// Built-in styles keep their English names in every language of Word, though their ids are translated.
function headingLevel(chain: readonly Element[], outline: string | undefined): number | undefined {
  const name = value(chain[1], "name") ?? value(chain[0], "pPr", "pStyle") ?? "";
  if (/^(?:sub)?title$/i.test(name)) return /^sub/i.test(name) ? 2 : 1;
  const level = Number(/^heading ?(\d)$/i.exec(name)?.[1] ?? Number(outline) + 1);
  return level <= 9 ? level : undefined;
}

/** Word splits a run at every edit and spelling mark, so neighbours with the same emphasis are joined first. */
function inlineText(parent: Element, part: Part, emphasis: boolean): string {
  const runs: { text: string; mark: string }[] = [];
  const add = (text: string, mark: string): void => {
    const last = runs.at(-1);
    if (last?.mark === mark) last.text += text;
    else if (text) runs.push({ text, mark });
  };
  const walk = (container: Element, mark: string): void => {
    for (const element of elementsIn(container)) {
      const { name, attributes } = element;
      const properties = child(element, "rPr");
      if (UNSEEN.has(name) || isOn(properties, "vanish")) continue;
      if (name === "t") add(textIn(element), mark);
      else if (SYMBOLS.has(name)) add(SYMBOLS.get(name) ?? "", mark);
      else if (name.endsWith("noteReference")) add(noteLabel(element), "");
      else if (name === "hyperlink")
        add(link(inlineText(element, part, emphasis), part.target(attributes.relation)), "");
      else if (name !== "r" || !emphasis) walk(element, mark);
      else walk(element, (isOn(properties, "b") ? "**" : "") + (isOn(properties, "i") ? "*" : ""));
    }
  };
  walk(parent, "");
  return runs.map(({ text, mark }) => marked(text, mark)).join("");
}
