import { InputError } from "@lutsmith/hdl";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** In one spelling: lower case, and ASCII for symbols. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const PATTERNS = [
  ["number", /(\d+(\.(?!\.)\d*)?|\.\d+)(e[-+]?\d+)?/iy],
  ["name", /[πτ]|((math|np|numpy)\.)?[a-z_][a-z\d_]*/iy],
  ["symbol", /\*\*|[<>=!]=|&&|\|\||[-+*/%^(),<>?:|!−–×·⋅÷≤≥≠√²³]/y],
] as const;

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

/** The tokens of a formula; the last is always the end. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length;) {
    if (/[\s\u200B]/.test(text[start])) {
      start++;
      continue;
    }
    const token = tokenAt(text, start);
    tokens.push(token);
    start = token.end;
  }
  return [...tokens, { kind: "end", value: "", start: text.length, end: text.length }];
}

function tokenAt(text: string, start: number): Token {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const found = pattern.exec(text)?.[0];
    if (found === undefined) continue;
    const value = found.toLowerCase().replace(/^[a-z]+\./, "");
    const symbol = SPELLINGS.get(value);
    return {
      kind: symbol ? "symbol" : kind,
      value: symbol ?? value,
      start,
      end: pattern.lastIndex,
    };
  }
  const character = String.fromCodePoint(text.codePointAt(start) ?? 0);
  const hint = character === "=" ? "; give only the right-hand side, and compare with ==" : "";
  throw errorAt(text, start, `${JSON.stringify(character)} has no meaning here${hint}`);
}
