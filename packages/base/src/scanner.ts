/** A piece of text with one meaning. */
export interface Token {
  /** The name of the pattern that it matched; `other` for a character that none did, and `end` past the text. */
  readonly kind: string;
  /** Its text, in the spelling that the reader asked for; empty at the end. */
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /[\s\u200B]*/y;

/** The tokens of a text, read from left to right. White space parts them. */
export class Scanner {
  readonly tokens: readonly Token[];
  private at = 0;

  /** `patterns` are sticky, and are tried in their order. `respell` may change each token. */
  constructor(
    text: string,
    patterns: Readonly<Record<string, RegExp>>,
    respell = (token: Token): Token => token,
  ) {
    const kinds = Object.entries({ ...patterns, other: /./suy });
    const endOf = (pattern: RegExp, start: number): number => {
      pattern.lastIndex = start;
      return pattern.test(text) ? pattern.lastIndex : start;
    };
    const tokens: Token[] = [];
    for (let start = endOf(SPACE, 0); start < text.length;) {
      const [kind, pattern] = kinds.find(([, each]) => endOf(each, start) > start) ?? kinds[0];
      const end = pattern.lastIndex;
      tokens.push(respell({ kind, value: text.slice(start, end), start, end }));
      start = endOf(SPACE, end);
    }
    tokens.push({ kind: "end", value: "", start: text.length, end: text.length });
    this.tokens = tokens;
  }

  /** The coming token, one after it, or with −1 the one that was taken last. */
  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  /** The coming token, which is then behind. */
  take(): Token {
    const token = this.peek();
    this.at++;
    return token;
  }

  /** Takes the coming token if it is one of these, and says which. */
  accept(...values: readonly string[]): string | undefined {
    return values.includes(this.peek().value) ? this.take().value : undefined;
  }
}
