// Xilinx coefficient files: `keyword = values;` statements, with comments behind a semicolon.
import { checkWhole, quote, type ReadOptions } from "@lutsmith/base";
import { faultAt, type Field, nothingIn } from "./rows.js";

const DATA = /^(coefdata|memory_initialization_vector)$/i;
const RADIX = /^(memory_initialization_)?radix$/i;

export function isCoe(lines: readonly Field[]): boolean {
  return lines.some(({ text }) =>
    /(^|;)\s*(coefdata|memory_initialization_vector)\s*=/i.test(text),
  );
}

/** The words of the data, as decimal text. */
export function coeWords(
  lines: readonly Field[],
  options: ReadOptions & { readonly coefficientBits?: number },
): Field[] {
  const statements = statementsOf(lines);
  const valuesOf = (keyword: RegExp): Field[] | undefined =>
    statements.find(([name]) => keyword.test(name.text))?.slice(1);
  const words = valuesOf(DATA) ?? [];
  if (words.length === 0) throw nothingIn(options, "coefficients behind coefdata");
  for (const [stray] of statements.filter(
    ([{ text }]) => !/^[a-z]\w*_\w+$|^(radix|coefdata)$/i.test(text),
  )) {
    throw faultAt(
      stray,
      options,
      `expected a keyword such as coefdata, but found ${quote(stray.text)}`,
    );
  }
  const radix = valuesOf(RADIX)?.at(0);
  if (!radix || radix.text === "10") return words;
  if (!["2", "16"].includes(radix.text)) {
    throw faultAt(radix, options, `the radix must be 2, 10 or 16, not ${quote(radix.text)}`);
  }
  const [prefix, pattern, digitBits] =
    radix.text === "2" ? ["0b", /^[01]{1,256}$/, 1] : ["0x", /^[\da-f]{1,64}$/i, 4];
  const declared = valuesOf(/^coefficient_width$/i)?.at(0)?.text;
  const lengths = new Set(words.map(({ text }) => text.length));
  for (const word of words.filter(({ text }) => !pattern.test(text))) {
    throw faultAt(
      word,
      options,
      `expected a number in radix ${radix.text}, but found ${quote(word.text)}`,
    );
  }
  const given = declared === undefined ? options.coefficientBits : Number(declared);
  if (given === undefined && lengths.size > 1) {
    throw faultAt(
      words[0],
      options,
      "the words differ in length, so their sign bit is unknown; give --coefficient-bits",
    );
  }
  const width = given ?? words[0].text.length * digitBits;
  checkWhole("the coefficient width", width, 1, 256);
  return words.map((word) => {
    const code = BigInt(prefix + word.text);
    const value = BigInt.asIntN(width, code);
    // The last hexadecimal digit may hold copies of the sign.
    if (
      code >> BigInt(width) !== 0n &&
      value !== BigInt.asIntN(word.text.length * digitBits, code)
    ) {
      throw faultAt(word, options, `${quote(word.text)} has more than ${width} bits`);
    }
    return { ...word, text: `${value}` };
  });
}

/** Each statement as its keyword and its values. */
function statementsOf(lines: readonly Field[]): Field[][] {
  const statements: Field[][] = [];
  let isOpen = false;
  for (const { text, line } of lines) {
    let column = 1;
    for (const [at, piece] of text.split(";").entries()) {
      const isKeyword = /^\s*\w+\s*=/.test(piece);
      if (at > 0) isOpen = false;
      // Behind a semicolon is a comment, unless a statement came before it and another follows.
      if (at > 0 && (!isKeyword || text.trimStart().startsWith(";"))) break;
      if (isKeyword || (!isOpen && piece.trim() !== "")) statements.push([]);
      isOpen ||= piece.trim() !== "";
      for (const word of piece.matchAll(/[^\s,=]+/g)) {
        statements[statements.length - 1].push({
          text: word[0],
          line,
          column: column + word.index,
        });
      }
      column += piece.length + 1;
    }
  }
  return statements.filter((statement) => statement.length > 0);
}
