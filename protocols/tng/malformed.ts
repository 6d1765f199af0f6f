/** Bytes from a peer break the format. The message says how. */
export class Malformed extends Error {
  override name = "Malformed";
}
