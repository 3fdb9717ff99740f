import { type Integer, LimitError, quote, type ReadOptions, type Source } from "@lutsmith/base";
import { MAX_TAPS } from "../options.js";
import { coeWords, isCoe } from "./coe.js";
import { faultAt, type Field, linesOf, nothingIn, rowsOf, separatorOf } from "./rows.js";

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const MAX_CHARACTERS = 2 ** 20;
/** What MATLAB and Octave print between the parts of a long row. */
const DISPLAY_HEAD = /^\s*Columns? \d+( (through|and) \d+)?:?\s*$/;
const TAP_HEAD = /^(n|i|k|#|no\.?|index|tap|tap.?(no\.?|number|index))?$/i;

/** How to read coefficients. */
export interface CoefficientOptions extends ReadOptions {
  /** The width of two's complement words in a `.coe` file that does not state it. */
  readonly coefficientBits?: number;
  /** Whether `0,25` is one number. Only a file that could be read either way needs it. */
  readonly decimalMark?: "." | ",";
}

/**
 * Reads coefficients: one a line, a CSV row or column, a Python, MATLAB or C array, or Xilinx `.coe`.
 * An integer past 2^53 is a `bigint`.
 */
export function readCoefficients(source: Source, options: CoefficientOptions = {}): Integer[] {
  if (source.length > MAX_CHARACTERS) {
    throw new LimitError(
      `${options.file ?? "the input"} is past the limit of 1 MiB for coefficients`,
    );
  }
  const lines = linesOf(source, options, /#(?![,;\t])|(?<![\d.] ?)%|%(?= *[a-zA-Z])|\/\//).map(
    (line) => ({
      ...line,
      text: line.text.replace(/[\u2212\u2013]/g, "-"),
    }),
  );
  const words = isCoe(lines)
    ? coeWords(lines, options)
    : (arrayWords(lines, options) ?? tableWords(lines, options));
  if (words.length === 0) throw nothingIn(options, "coefficients");
  const values = words.map((word) => {
    if (!NUMBER.test(word.text) || !Number.isFinite(Number(word.text))) {
      throw faultAt(
        word,
        options,
        `expected a coefficient, but found ${word.text === "" ? "an empty field" : quote(word.text)}`,
      );
    }
    const value = Number(word.text) + 0;
    return /^[-+]?\d+$/.test(word.text) && !Number.isSafeInteger(value) ? BigInt(word.text) : value;
  });
  if (values.length > MAX_TAPS)
    throw new LimitError(`there are ${values.length} coefficients; the limit is ${MAX_TAPS}`);
  return values;
}

/** The items of a pasted array, if the text is one. */
function arrayWords(lines: readonly Field[], options: CoefficientOptions): Field[] | undefined {
  const text = lines.map((line) => line.text).join("\n");
  const opening = /(?:^|=|\barray\s*\(|\bint\d*\s*\()\s*[[{(][\s[]*/m.exec(text);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const fieldAt = (at: number, word: string): Field => {
    const before = text.slice(0, at).split("\n");
    return {
      text: word,
      line: lines[before.length - 1].line,
      column: before[before.length - 1].length + 1,
    };
  };
  const blank = (match: string): string => " ".repeat(match.length);
  const body = text
    .slice(start)
    .replace(/\/\*[^*]*\*\/|\.\.\.(?= *\n)|\\(?=\n)/g, blank)
    .replace(
      /(np\.\w+\()([^()]*)\)/g,
      (_, call: string, inner: string) => `${blank(call)}${inner} `,
    );
  const end = body.search(/[\]})]/);
  if (end < 0) throw faultAt(fieldAt(start - 1, ""), options, "the array is never closed");
  for (const at of [...text.slice(0, opening.index).matchAll(/^[-+\d. \t,]*\d[ ,]*$/gm)].map(
    ({ index }) => index,
  )) {
    throw faultAt(fieldAt(at, ""), options, "there are numbers outside the array");
  }
  const ending =
    /^(?:[\s\])};,']|\.'|dtype\s*=\s*[\w.'"]+)*/.exec(body.slice(end))?.[0].length ?? 0;
  if (end + ending < body.length) {
    const rest = body.slice(end + ending).split("\n")[0];
    throw faultAt(
      fieldAt(start + end + ending, ""),
      options,
      `expected nothing behind the array, but found ${quote(rest)}`,
    );
  }
  const items = [...body.slice(0, end).matchAll(/[^\s,;]+/g)].slice(0, MAX_TAPS + 1);
  return items.map((item) => fieldAt(start + item.index, item[0].replace(/(?<=[\d.])f$/i, "")));
}

function tableWords(lines: readonly Field[], options: CoefficientOptions): Field[] {
  const hasCommaMark = decimalMarkOf(lines, options) === ",";
  const marked = lines
    .filter(({ text }) => !DISPLAY_HEAD.test(text))
    .map((line) => ({
      ...line,
      text: hasCommaMark ? line.text.replace(/(?<=\d),(?=\d)/g, ".") : line.text,
    }));
  const all = rowsOf(marked, separatorOf(marked));
  const first = all.findIndex((row) => !isHeading(row));
  if (first < 0 && all.length > 0) return all[0];
  const [heads, rows] = [all.slice(0, first), all.slice(first)];
  for (const [{ line }] of heads) options.onWarning?.(`line ${line} is taken as a header`);
  const head = heads.at(-1) ?? [];
  const column =
    rows.length > 1 ? columnOf(rows, separatorOf(marked) ? head : [], options) : undefined;
  if (column !== undefined) return rows.map((row) => row[column]);
  // A row may have its label in front.
  if (
    rows.length === 1 &&
    heads.length === 0 &&
    rows[0].length > 2 &&
    /^(h|b|taps?|coef\w*)\s*[:=]?$/i.test(rows[0][0].text)
  ) {
    return rows[0].slice(1);
  }
  return rows.flat().flatMap(splitAtSpaces);
}

/** The column that holds the coefficients, if the rows are a table and not one wrapped list. */
function columnOf(
  rows: readonly Field[][],
  head: readonly Field[],
  options: ReadOptions,
): number | undefined {
  const first = Number(rows[0][0].text);
  const isNumbered =
    (first === 0 || first === 1) &&
    (rows.length > 2 || head.length > 1) &&
    rows.some((row) => row.length > 1) &&
    rows.every((row, at) => Number(row[0].text) === first + at);
  if (!isNumbered && head.length < 2) return undefined;
  const count = Math.max(head.length, 2);
  for (const row of rows.filter(({ length }) => length !== count)) {
    throw faultAt(row[0], options, `expected ${count} columns, but found ${row.length}`);
  }
  if (isNumbered && count === 2) return 1;
  const others = head.flatMap(({ text }, at) => (TAP_HEAD.test(text) ? [] : [at]));
  const named = others.filter((at) => /^(h|b|coef\w*)$/i.test(head[at].text));
  const columns = others.length > 1 && named.length > 0 ? named : others;
  if (columns.length === 1) return columns[0];
  throw faultAt(
    head[0],
    options,
    `the table has ${columns.length} columns of values; keep only the coefficients`,
  );
}

/** Words without a number among them. A mistyped number, or NaN, is no heading. */
function isHeading(row: readonly Field[]): boolean {
  // pandas leaves its index unnamed, and calls a nameless column 0.
  if (row.map(({ text }) => text).join() === ",0") return true;
  const texts = row.map(({ text }) => text).filter((text) => text !== "");
  const isNumeric = (text: string): boolean => /^([-+.]*\d|[-+]?(nan|inf|infinity)$)/i.test(text);
  const words = texts.filter((text) => !isNumeric(text));
  return !isNumeric(texts[0]) && 2 * words.length > texts.length;
}

function splitAtSpaces(field: Field): Field[] {
  const words = [...field.text.matchAll(/[^\s,;]+/g)];
  return words.length === 0
    ? [field]
    : words.map((word) => ({ ...field, text: word[0], column: field.column + word.index }));
}

/** Commas mark decimals where something else parts the numbers, or where `0,05` gives it away. */
function decimalMarkOf(lines: readonly Field[], options: CoefficientOptions): "." | "," {
  if (options.decimalMark) return options.decimalMark;
  const numeric = lines.filter(({ text }) => /^[\s"]*[-+]?\d/.test(text));
  const joined = numeric.filter(({ text }) => /\d,\d/.test(text));
  const pieces = numeric
    .flatMap(({ text }) => text.split(/[\s;|"]+/))
    .filter((piece) => /\d/.test(piece));
  if (joined.length === 0 || !pieces.every((piece) => /^[-+]?\d+(,\d+)?(e[-+]?\d+)?$/i.test(piece)))
    return ".";
  const mayBeThousands = pieces.every(
    (piece) => !piece.includes(",") || /^[-+]?[1-9]\d{0,2},\d{3}$/.test(piece),
  );
  const isTelling =
    pieces.some((piece) => /^-0,|,0\d/.test(piece)) ||
    joined.some(({ text }) => /[;\t"]/.test(text.trim()));
  if (isTelling && !mayBeThousands) return ",";
  const isNumbered =
    pieces.length > 2 &&
    pieces.every((piece, at) => piece.startsWith(`${parseInt(pieces[0]) + at},`));
  if (isNumbered || (pieces.length === 1 && !isTelling)) return ".";
  throw faultAt(
    joined[0],
    options,
    `the comma in ${quote(joined[0].text)} may part numbers, mark decimals or group thousands; ` +
      `give --decimal-mark, and write no separators of thousands`,
  );
}
