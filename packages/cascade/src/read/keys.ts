import { bitLength, greatestOf, quote, type ReadOptions, type Source } from "@lutsmith/base";
import { checkOptions } from "@lutsmith/core/internal";
import { KEY_OPTIONS } from "../options.js";
import { detectFormat, type KeyFormat, NOTATIONS } from "./key-formats.js";
import { faultAt, type Field, linesOf, nothingIn, rowsOf, separatorOf } from "./rows.js";

const HEADS =
  /^(keys?|words?|ids?|ip(v[46])?|macs?|(ip(v[46])?|mac|rom)?[ _-]?addr(ess(es)?)?|hosts?|names?)$/i;
const VALUE_HEADS = /^(values?|data|translations?|meanings?|ports?|patch|outputs?)$/i;

/** How to read keys. */
export interface KeyOptions extends ReadOptions {
  /** A wider key is refused. By default, the width of the widest. */
  readonly keyBits?: number;
  /** By default it is told from the keys. */
  readonly keyFormat?: KeyFormat | "auto";
  /** The same for the second column. */
  readonly valueFormat?: KeyFormat | "auto";
  /** Whether the first line names the columns. By default, it does if it looks so. */
  readonly header?: boolean;
}

/** The keys of a file, in its order. */
export interface KeyList {
  readonly keys: readonly bigint[];
  readonly keyBits: number;
  readonly keyFormat: KeyFormat;
  /** Present if the file has a second column. */
  readonly values?: readonly bigint[];
}

/** Reads a key a line, with a value behind each or behind none. */
export function readKeys(source: Source, options: KeyOptions = {}): KeyList {
  checkOptions(KEY_OPTIONS, options);
  const lines = linesOf(source, options, /(?<=^|\s)(#|\/\/)/);
  const rows = withoutHeader(keysFirst(rowsOf(lines, separatorOf(lines))), options);
  if (rows.length === 0) throw nothingIn(options, "keys");
  const hasValues = rows[0].length > 1;
  for (const row of rows) {
    if (row.length > 2) {
      throw faultAt(
        row[2],
        options,
        `expected a key and at most one value, but ${quote(row[2].text)} follows; write a key a line, and quote text with spaces`,
      );
    }
    if (row.length > 1 !== hasValues) {
      throw faultAt(
        row[0],
        options,
        `line ${rows[0][0].line} has ${hasValues ? "a" : "no"} value, so every key needs ${hasValues ? "one" : "none"}`,
      );
    }
  }
  const fields = rows.map(([key]) => key);
  const { format: keyFormat, codes: keys } = readColumn(fields, options.keyFormat, "key", options);
  const keyBits =
    options.keyBits ??
    greatestOf(
      fields.map(({ text }, at) =>
        Math.max(NOTATIONS[keyFormat].bits(text), bitLength(keys[at]), 1),
      ),
    );
  checkKeys(fields, keys, keyBits, options);
  if (!hasValues) return { keys, keyBits, keyFormat };
  const column = rows.map((row) => row[1]);
  const values = readColumn(column, options.valueFormat, "value", {
    ...options,
    keyBits: undefined,
  }).codes;
  return { keys, keyBits, keyFormat, values };
}

/** A header may say that the values come before the keys. */
function keysFirst(rows: readonly Field[][]): readonly Field[][] {
  const [head = []] = rows;
  const isTurned = head.length === 2 && VALUE_HEADS.test(head[0].text) && HEADS.test(head[1].text);
  return isTurned ? rows.map((row) => row.toReversed()) : rows;
}

function withoutHeader(rows: readonly Field[][], options: KeyOptions): readonly Field[][] {
  if (options.header !== undefined) return rows.slice(Number(options.header));
  const { keyFormat = "auto" } = options;
  const isNumeric =
    keyFormat === "auto"
      ? rows.slice(-2).some(([{ text }]) => /\d/.test(text))
      : !["word", "letters"].includes(keyFormat);
  // Among words, "key" may well be one, so only a pair of column names is taken as a header.
  const isHeader = ([key, value]: readonly (Field | undefined)[], at: number): boolean =>
    HEADS.test(key?.text ?? "") &&
    (isNumeric ? rows.length > at + 1 : VALUE_HEADS.test(value?.text ?? ""));
  const count = rows.slice(0, 4).findIndex(isHeader) + 1;
  const skipped = rows.slice(0, count);
  if (skipped.slice(0, -1).some(([{ text }]) => /^[\da-f.:x-]+$/i.test(text))) return rows;
  if (VALUE_HEADS.test(skipped.at(-1)?.at(1)?.text ?? "") && rows.at(count)?.length === 1) {
    throw faultAt(rows[count][0], options, "the header names a value, but this key has none");
  }
  for (const [{ line }] of skipped) options.onWarning?.(`line ${line} is taken as a header`);
  return rows.slice(count);
}

function readColumn(
  fields: readonly Field[],
  given: KeyFormat | "auto" | undefined,
  what: "key" | "value",
  options: KeyOptions,
): { format: KeyFormat; codes: bigint[] } {
  const format =
    given === undefined || given === "auto" ? detectFormat(fields, what, options) : given;
  const { read, name } = NOTATIONS[format];
  const codes = fields.map((field, at) => {
    const code = field.text.length > 4096 ? undefined : read(field.text);
    if (code !== undefined) return code;
    const hint = at === 0 ? "; if the line is a header, give --header" : "";
    throw faultAt(
      field,
      options,
      `expected ${name} as the ${what}, but found ${quote(field.text)}${hint}`,
    );
  });
  return { format, codes };
}

function checkKeys(
  fields: readonly Field[],
  keys: readonly bigint[],
  keyBits: number,
  options: ReadOptions,
): void {
  const seen = new Map<string, Field>();
  fields.forEach((field, at) => {
    const bits = bitLength(keys[at]);
    if (bits > keyBits)
      throw faultAt(
        field,
        options,
        `the key ${quote(field.text)} needs ${bits} bits, but keys have ${keyBits}`,
      );
    const earlier = seen.get(keys[at].toString(16));
    if (earlier)
      throw faultAt(
        field,
        options,
        `the key ${quote(field.text)} repeats that of line ${earlier.line}`,
      );
    seen.set(keys[at].toString(16), field);
  });
}
