export type Unit = "code points" | "UTF-16 units" | "bytes";
export const UNITS: readonly Unit[] = ["code points", "UTF-16 units", "bytes"];

function sizeIn(unit: Unit, point: number): number {
  if (unit === "code points") return 1;
  if (point > 0xffff) return unit === "bytes" ? 4 : 2;
  return unit === "bytes" ? 1 + Number(point > 0x7f) + Number(point > 0x7ff) : 1;
}

/** A text that offsets in any unit can be laid against. */
export class Ruler {
  readonly text: string;
  /** For each unit, from an offset to its UTF-16 position; -1 inside a character. */
  readonly #positions = new Map<Unit, Int32Array>();

  constructor(text: string) {
    this.text = text;
  }

  slice(start: number, end: number): string {
    return this.text.slice(
      this.#position("code points", start) ?? this.text.length,
      this.#position("code points", end),
    );
  }

  /** If the offsets slice exactly a link's label: the position where that link's URL begins. */
  linkAt(unit: Unit, start: number, end: number): number | undefined {
    const [from, until] = [this.#position(unit, start), this.#position(unit, end)];
    if (from === undefined || until === undefined || from >= until) return undefined;
    const isLabel =
      this.text[from - 1] === "[" && this.text.startsWith("](", until) && this.text.indexOf("](", from) === until;
    return isLabel ? until + 2 : undefined;
  }

  #position(unit: Unit, offset: number): number | undefined {
    const positions = this.#positions.get(unit) ?? this.#measure(unit);
    this.#positions.set(unit, positions);
    const position = positions[offset];
    return position === -1 ? undefined : position;
  }

  #measure(unit: Unit): Int32Array {
    const positions = new Int32Array(this.text.length * (unit === "bytes" ? 3 : 1) + 1).fill(-1);
    let offset = 0;
    for (let at = 0; at <= this.text.length; ) {
      const point = this.text.codePointAt(at) ?? 0;
      positions[offset] = at;
      offset += sizeIn(unit, point);
      at += sizeIn("UTF-16 units", point);
    }
    return positions;
  }
}
