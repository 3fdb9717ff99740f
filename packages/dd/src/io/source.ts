import { LimitError, ParseError } from "../errors.js";

/** A file's text, or its bytes. */
export type Source = string | Uint8Array;

const MAX_SOURCE_BYTES = 2 ** 28;

export function checkSize(source: Source, file: string | undefined): void {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new ParseError("expected text or bytes", { file });
  }
  if (source.length > MAX_SOURCE_BYTES) {
    throw new LimitError(`${file ?? "the input"} has ${source.length} bytes; the limit is 256 MiB`);
  }
}

/** Text from UTF-8, UTF-16 or Latin-1, without marks at its ends, and with `\n` for each line end. */
export function textOf(source: Source): string {
  const text = typeof source === "string" ? source : decode(source);
  // DOS editors ended a file with Control-Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.replace(/^\uFEFF+/, "").replace(/\r\r?\n?/g, "\n");
}

function decode(bytes: Uint8Array): string {
  // Both formats begin with an ASCII character, half of which is zero in UTF-16.
  const [first, second] = bytes;
  if (first === 0xff || second === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (first === 0xfe || first === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes.subarray(first === 0xef ? 3 : 0));
  }
}

/** Keeps what is written within what can be read back. */
export function checkFileNodes(count: number): void {
  if (count > 2 ** 22) throw new LimitError(`a file of ${count} nodes is past the limit of 2^22`);
}
