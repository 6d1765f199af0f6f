import { asList, asObject, isObject, type JsonObject } from "../../json.ts";

/** `error`: TNG will not start. `ignored`: it starts and drops the key in silence. `warning`: it obeys, at a risk. */
export type Severity = "error" | "ignored" | "warning";

/** A problem whose line is not known yet. */
export interface Remark {
  readonly severity: Severity;
  readonly keys: readonly string[];
  readonly message: string;
}

/** A value of the configuration, and where it stands. A wrong shape reads as absent: the schema reports it. */
export class Place {
  readonly value: unknown;
  readonly keys: readonly string[];

  constructor(value: unknown, keys: readonly string[] = []) {
    this.value = value;
    this.keys = keys;
  }

  get fields(): JsonObject {
    return asObject(this.value);
  }

  /** TNG reads null as absent. */
  get isSet(): boolean {
    return this.value !== undefined && this.value !== null;
  }

  get number(): number | undefined {
    return typeof this.value === "number" ? this.value : undefined;
  }

  at(key: string): Place {
    return new Place(Object.hasOwn(this.fields, key) ? this.fields[key] : undefined, [...this.keys, key]);
  }

  /** The members of a list, where one object may stand for a list of one. */
  items(): Place[] {
    if (isObject(this.value)) return [this];
    return asList(this.value).map((item, index) => new Place(item, [...this.keys, String(index)]));
  }

  error(message: string): Remark {
    return { severity: "error", keys: this.keys, message };
  }

  ignored(message: string): Remark {
    return { severity: "ignored", keys: this.keys, message };
  }

  warning(message: string): Remark {
    return { severity: "warning", keys: this.keys, message };
  }
}
