// Lines and fields of the lists that people type, paste, or save from a spreadsheet.
import {
  bitLength,
  LimitError,
  ParseError,
  type ReadOptions,
  type Source,
  textOf,
} from "@lutsmith/base";

const MAX_LINES = 2 ** 21;
/** A spreadsheet's failed cell, which is no comment. */
const FAILED_CELL = /^#(N\/A|DIV\/0!|VALUE!|REF!|NUM!|NULL!|NAME\?)/;

/** A piece of a line. */
export interface Field {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

/** The lines that say something, with unusual spaces made plain. */
export function linesOf(source: Source, { file }: ReadOptions, comment: RegExp): Field[] {
  const lines = textOf(source, file).split("\n", MAX_LINES + 1);
  if (lines.length > MAX_LINES)
    throw new LimitError(`${file ?? "the input"} has more than ${MAX_LINES} lines`);
  return lines.flatMap((raw, at) => {
    const plain = raw.replace(/[\u200b\ufeff]/g, "").replace(/\p{Zs}/gu, " ");
    const end = plain.search(comment);
    const text = (end < 0 ? plain : plain.slice(0, end)).trimEnd();
    const failed = end < 0 ? null : FAILED_CELL.exec(plain.slice(end));
    if (failed) {
      const place = { file, line: at + 1, column: end + 1 };
      throw new ParseError(`the spreadsheet left the error ${failed[0]} here`, place);
    }
    if (/^```\w*$/.test(text)) return [];
    // A spreadsheet saves an empty row as separators, and may name its separator first.
    const isEmpty = /^[\s,;"]*$/.test(text) || (at === 0 && /^"?sep=.?"?$/i.test(text));
    return isEmpty ? [] : [{ text, line: at + 1, column: 1 }];
  });
}

/** The separator that the last line uses outside quotes; a title has none to go by. */
export function separatorOf(lines: readonly Field[]): string | undefined {
  const sample = [...lines.slice(0, 8), ...lines.slice(-8)].map(({ text }) =>
    text.trim().replace(/"[^"]*"/g, ""),
  );
  const isCommon = (mark: string): boolean =>
    2 * sample.filter((text) => text.includes(mark)).length >= sample.length;
  return ["\t", ";", "|", ","].find(isCommon);
}

/** The fields of a line, without their quotes. With no separator, spaces part them. */
export function fieldsOf({ text, line }: Field, separator: string | undefined): Field[] {
  const fields: Field[] = [];
  const isSeparator = (at: number): boolean =>
    separator === undefined ? /\s/.test(text[at]) : text[at] === separator;
  const quoted = /"((?:[^"]|"")*)"/y;
  for (let at = 0; at < text.length; at++) {
    while (at < text.length && (text[at] === " " || (separator !== "\t" && text[at] === "\t")))
      at++;
    const column = at + 1;
    quoted.lastIndex = at;
    const inside = quoted.exec(text);
    const start = inside ? quoted.lastIndex : at;
    for (at = start; at < text.length && !isSeparator(at);) at++;
    fields.push({
      text: `${inside?.[1].replaceAll('""', '"') ?? ""}${text.slice(start, at)}`.trim(),
      line,
      column,
    });
  }
  while (fields.at(-1)?.text === "") fields.pop();
  return fields;
}

/** Each line's fields, without the columns that are empty all the way down. */
export function rowsOf(lines: readonly Field[], separator: string | undefined): Field[][] {
  const rows = lines.map((line) => fieldsOf(line, separator)).filter((row) => row.length > 0);
  const used = new Set(
    rows.flatMap((row) => row.flatMap(({ text }, at) => (text === "" ? [] : [at]))),
  );
  return rows.map((row) => row.filter((_, at) => used.has(at)));
}

export function faultAt(
  { line, column }: Field,
  { file }: ReadOptions,
  problem: string,
): ParseError {
  return new ParseError(problem, { file, line, column });
}

export function nothingIn({ file }: ReadOptions, what: string): ParseError {
  return new ParseError(`there are no ${what}`, { file, line: 1 });
}

/** A whole number from 0: decimal, or with 0x, 0b or 0o before it. */
export function unsignedOf(text: string): bigint | undefined {
  const literal = /^(\d*)'([bodh])([\da-f_]+)$/i.exec(text);
  if (literal) {
    const prefix = { b: "0b", o: "0o", d: "", h: "0x" }[literal[2].toLowerCase()] ?? "";
    const value = unsignedOf(prefix + literal[3]);
    return bitLength(value ?? 0n) > Number(literal[1] || Infinity) ? undefined : value;
  }
  const digits = text.replace(/(?<=[\da-f])_(?=[\da-f])/gi, "").replace(/^(\d+)\.0$/, "$1");
  const isNumber = digits.length <= 4096 && /^(\d+|0x[\da-f]+|0b[01]+|0o[0-7]+)$/i.test(digits);
  return isNumber ? BigInt(digits) : undefined;
}
