import { LimitError, ParseError, type Place, quote, Scanner } from "@lutsmith/base";
import { isName } from "../chart/names.js";

const TOKENS = { word: /[\p{L}\p{N}\p{M}_]+/uy, symbol: /:=|->|<<|>>|[<>=!]=/y };
const NUMBER = /^(\d+|0x[\da-f]+|0b[01]+)$/i;
const MAX_DIGITS = 1100;

/** The tokens of one line of a chart, read from left to right. */
export class Line {
  private readonly tokens: Scanner;

  constructor(
    text: string,
    readonly place: Place,
  ) {
    this.tokens = new Scanner(text.split(/#|\/\//, 1)[0].normalize(), TOKENS);
  }

  /** A coming token, or "" past the end. */
  peek(ahead = 0): string {
    return this.tokens.peek(ahead).value;
  }

  take(): string {
    return this.tokens.take().value;
  }

  accept(token: string): boolean {
    return this.tokens.accept(token) !== undefined;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.unexpected(token ? `"${token}"` : "the end of the line");
  }

  name(what: string): string {
    return isName(this.peek()) ? this.take() : this.unexpected(what);
  }

  number(what: string): bigint {
    const digits = this.peek().replace(/(?<=.)_/g, "");
    if (!NUMBER.test(digits)) this.unexpected(what);
    this.limit("the digits of a number", digits.length, MAX_DIGITS);
    this.take();
    return BigInt(digits);
  }

  /** One item or more, with commas between. */
  list<T>(item: () => T): T[] {
    const items = [item()];
    while (this.accept(",")) items.push(item());
    return items;
  }

  unexpected(wanted: string): never {
    const { value, start } = this.tokens.peek();
    const found = value ? quote(value) : "the end of the line";
    const column = value ? start + 1 : undefined;
    throw new ParseError(`expected ${wanted}, but found ${found}`, { ...this.place, column });
  }

  fail(problem: string): never {
    throw new ParseError(problem, this.place);
  }

  limit(what: string, count: number, most: number): void {
    if (count <= most) return;
    const { message } = new ParseError(`${what} pass the limit of ${most}`, this.place);
    throw new LimitError(message);
  }
}
