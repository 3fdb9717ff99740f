import { InputError, LimitError } from "./errors.js";

/** What a parser reads: text, or the bytes of a file. */
export type Source = string | Uint8Array;

/** What every reader of a file takes. */
export interface ReadOptions {
  /** The file's name, for messages. */
  readonly file?: string;
  /** Is told of what is odd in the file, or is left out, but does not stop the reading. */
  readonly onWarning?: (message: string) => void;
}

/** A position in a source; lines and columns count from 1. */
export interface Place {
  readonly file?: string | undefined;
  readonly line: number;
  readonly column?: number | undefined;
}

/** A fault in a source, with as much of its place as is known. */
export class ParseError extends InputError {
  readonly place: Place;

  /** A fault of a whole file, or of a binary one, has no line. */
  constructor(problem: string, place: Place | Partial<Place>) {
    const { file, line, column } = place;
    const where = [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
    super(where.length > 0 ? `${where.join(", ")}: ${problem}` : problem);
    this.place = place as Place;
  }
}

const MAX_SOURCE_BYTES = 2 ** 28;

/**
 * The text of a source, without a byte-order mark and with `\n` for every kind of line end. Bytes
 * may be UTF-8, UTF-16 or Windows-1252, which covers Latin-1. The limit is 256 MiB.
 */
export function textOf(source: Source, file = "the input"): string {
  checkSource(source, file);
  const text = typeof source === "string" ? source : decode(source);
  if (text.includes("\0")) throw new ParseError(`${file} is not text: it holds zero bytes`, {});
  // DOS editors ended a file with Control-Z.
  const body = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  return body.replace(/^\uFEFF+/, "").replace(/\r\r\n|\r\n?/g, "\n");
}

/** Throws unless a source is text or bytes, within the limit of 256 MiB. */
export function checkSource(source: Source, file = "the input"): void {
  if (typeof source !== "string" && !ArrayBuffer.isView(source)) {
    throw new ParseError("expected text or bytes", { file });
  }
  if (source.length > MAX_SOURCE_BYTES) {
    throw new LimitError(`${file} has ${source.length} bytes; the limit is 256 MiB`);
  }
}

function decode(bytes: Uint8Array): string {
  const wide = utf16Order(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder("windows-1252").decode(bytes.subarray(hasMark ? 3 : 0));
  }
}

/** By the byte-order mark, or else by the zero that is half of every ASCII character. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, position) => (zeros[position % 2] += Number(byte === 0)));
  // Names in another script may follow a start in ASCII.
  const start = Array.from(bytes.subarray(0, 4), (byte) => (byte === 0 ? "0" : "x")).join("");
  if (start === "x0x0") return "utf-16le";
  if (start === "0x0x") return "utf-16be";
  if (Math.max(...zeros) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}
