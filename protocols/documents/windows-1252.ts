// Bytes 0x80 to 0x9F. Node 20's TextDecoder reads them as Latin-1 controls, and no encoder is built in.
const UPPER = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decodeWindows1252(bytes: Uint8Array): string {
  return new TextDecoder("windows-1252")
    .decode(bytes)
    .replace(/[\x80-\x9f]/g, (control) => UPPER.charAt(control.charCodeAt(0) - 0x80));
}

/** For text that the code page can hold. */
export function encodeWindows1252(text: string): Uint8Array {
  return Uint8Array.from(text, (char) => (UPPER.includes(char) ? 0x80 + UPPER.indexOf(char) : char.charCodeAt(0)));
}
