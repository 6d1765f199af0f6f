import { assertWithin } from "./limits.ts";
import { heading, joinBlocks, link, listItem, oneLine, PAGE_BREAK, table } from "./markdown.ts";
import { child, descendants, type Element, elementsIn, textIn } from "./markup.ts";
import { Part } from "./office.ts";

/** Placeholders that repeat on every slide. */
const FURNITURE = ["sldNum", "dt", "ftr", "hdr"];

export function readPptx(bytes: Uint8Array): string {
  const [main, presentation] = Part.openMain(bytes, "presentation");
  const slides = elementsIn(child(presentation, "sldIdLst"), "sldId");
  assertWithin(slides.length, "pages");
  return joinBlocks(
    slides.map(({ attributes }, index) =>
      joinBlocks([heading(2, `Slide ${index + 1}`), ...slideBlocks(main.byId(attributes.relation))]),
    ),
    PAGE_BREAK,
  );
}

function placeholderType(shape: Element): string {
  return child(shape, "nvSpPr", "nvPr", "ph")?.attributes.type ?? "";
}

function slideBlocks(slide: Part): string[] {
  const tree = child(slide.read(), "cSld", "spTree");
  const title = descendants(tree, "sp").find((shape) => /^(?:title|ctrTitle)$/.test(placeholderType(shape)));
  const blocksIn = (parent: Element | undefined): string[] =>
    elementsIn(parent).flatMap((shape) => {
      if (shape === title || FURNITURE.includes(placeholderType(shape))) return [];
      if (shape.name === "pic") return "[Image]";
      if (shape.name === "p") return paragraphBlock(shape, slide);
      if (shape.name !== "tbl") return blocksIn(shape);
      return table(elementsIn(shape, "tr").map((row) => elementsIn(row, "tc").map((cell) => flatText(cell, slide))));
    });
  const notes = slide.ofType("notesSlide").flatMap((part) =>
    descendants(part.read(), "sp")
      .filter((shape) => placeholderType(shape) === "body")
      .map((shape) => flatText(shape, part)),
  );
  return [heading(3, flatText(title, slide)), ...blocksIn(tree), ...notes.map((text) => text && `> Notes: ${text}`)];
}

function paragraphText(paragraph: Element, part: Part): string {
  const runText = (run: Element): string =>
    run.name === "br"
      ? "\n"
      : link(
          descendants(run, "t").map(textIn).join(""),
          part.target(child(run, "rPr", "hlinkClick")?.attributes.relation),
        );
  return elementsIn(paragraph).map(runText).join("").trim();
}

function paragraphBlock(paragraph: Element, part: Part): string {
  const properties = child(paragraph, "pPr");
  const depth = Number(properties?.attributes.lvl) || 0;
  const text = paragraphText(paragraph, part);
  return depth > 0 || child(properties, "buChar") || child(properties, "buAutoNum") ? listItem(depth, text) : text;
}

function flatText(shape: Element | undefined, part: Part): string {
  return oneLine(
    descendants(shape, "p")
      .map((paragraph) => paragraphText(paragraph, part))
      .join(" "),
  );
}
