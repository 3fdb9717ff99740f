import { InputError, Scanner } from "@lutsmith/base";

const PATTERNS = {
  number: /(\d+(\.(?!\.)\d*)?|\.\d+)(e[-+]?\d+)?/iy,
  name: /[πτ]|((math|np|numpy)\.)?[a-z_][a-z\d_]*/iy,
  symbol: /\*\*|[<>=!]=|&&|\|\||[-+*/%^(),<>?:|!−–×·⋅÷≤≥≠√²³]/y,
};

const SPELLINGS = new Map(
  Object.entries({
    "**": "^",
    "−": "-",
    "–": "-",
    "×": "*",
    "·": "*",
    "⋅": "*",
    "÷": "/",
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    and: "&&",
    or: "||",
    not: "!",
  }),
);

const CONTEXT = 40;

/** An error that shows the text, with a caret under a position. */
export function errorAt(text: string, position: number, problem: string): InputError {
  const from = Math.max(0, position - CONTEXT);
  const shown = (part: string): string => part.replace(/[\s\p{Cc}]/gu, " ");
  const before = (from > 0 ? "…" : "") + shown(text.slice(from, position));
  const after = shown(text.slice(position, position + CONTEXT));
  const more = position + CONTEXT < text.length ? "…" : "";
  return new InputError(`${problem}\n  ${before}${after}${more}\n  ${" ".repeat(before.length)}^`);
}

/** The tokens of a formula, each in one spelling: lower case, and ASCII for symbols. */
export function scanFormula(text: string): Scanner {
  return new Scanner(text, PATTERNS, (token) => {
    if (token.kind === "other") {
      const hint =
        token.value === "=" ? "; give only the right-hand side, and compare with ==" : "";
      throw errorAt(text, token.start, `${JSON.stringify(token.value)} has no meaning here${hint}`);
    }
    const value = token.value.toLowerCase().replace(/^[a-z]+\./, "");
    const symbol = SPELLINGS.get(value);
    return symbol ? { ...token, kind: "symbol", value: symbol } : { ...token, value };
  });
}
