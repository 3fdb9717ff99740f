import { LimitError, ParseError, quote } from "@lutsmith/base";
import { MAX_VARIABLES } from "../variables.js";

const KEYS = new Set(
  (
    ".ver .bdd .mode .varinfo .dd .nnodes .nvars .nsuppvars .varnames .suppvarnames .orderedvarnames " +
    ".ids .permids .auxids .nroots .rootids .rootnames"
  ).split(" "),
);

/** A line that is neither blank nor a comment. */
export interface Line {
  readonly number: number;
  readonly text: string;
}

export function wordsOf(line: Line): string[] {
  return line.text.split(/\s+/);
}

/** The variables of a DDDMP file. */
export interface Declared {
  readonly variables: string[];
  readonly order: number[];
  /** The variables that nodes test, from the top down. A node names one by its place here. */
  readonly support: number[];
}

/** The lines before `.nodes`. */
export class Header {
  private readonly fields = new Map<string, { line: number; words: string[] }>();

  constructor(
    lines: readonly Line[],
    private readonly file: string | undefined,
  ) {
    let field: { line: number; words: string[] } | undefined;
    for (const line of lines) {
      const [key, ...words] = wordsOf(line);
      const place = { file, line: line.number };
      if (key === ".add") throw new ParseError("this file holds an ADD; only BDDs are read", place);
      if (this.fields.has(key)) throw new ParseError(`${key} is given twice`, place);
      if (KEYS.has(key)) {
        this.fields.set(key, (field = { line: line.number, words }));
      } else if (field && !key.startsWith(".")) {
        for (const word of [key, ...words]) field.words.push(word);
      } else {
        throw new ParseError(`expected a DDDMP keyword such as .ver, not ${quote(key)}`, place);
      }
    }
    this.choice(".ver", ["DDDMP-1.0", "DDDMP-2.0", "DDDMP-3.0"]);
  }

  choice(key: string, choices: readonly string[]): string {
    const [word] = this.required(key, 1);
    if (choices.includes(word)) return word;
    return this.fail(key, `expected ${choices.join(" or ")} after ${key}, not ${quote(word)}`);
  }

  count(key: string): number {
    return this.integers(key, 1, 0, 2 ** 31)[0];
  }

  integers(key: string, length: number, min: number, max: number): number[] {
    return this.required(key, length).map((word) => {
      if (/^-?\d+$/.test(word) && Number(word) >= min && Number(word) <= max) return Number(word);
      return this.fail(
        key,
        `expected a number from ${min} to ${max} after ${key}, not ${quote(word)}`,
      );
    });
  }

  /** An optional list of distinct names. */
  names(key: string, length: number): string[] | undefined {
    return this.fields.has(key) ? this.distinct(key, this.required(key, length)) : undefined;
  }

  variables(): Declared {
    const count = this.count(".nvars");
    if (count > MAX_VARIABLES) {
      throw new LimitError(`the file has ${count} variables; the limit is ${MAX_VARIABLES}`);
    }
    const used = this.count(".nsuppvars");
    const ids = this.distinct(".ids", this.integers(".ids", used, 0, count - 1));
    const levels = this.distinct(".permids", this.integers(".permids", used, 0, count - 1));
    // The file gives no index to a variable outside the support, so those take the free ones in turn.
    const atLevel = new Map(levels.map((level, at) => [level, ids[at]]));
    const taken = new Set(ids);
    const free = [...Array(count).keys()].filter((index) => !taken.has(index));
    let next = 0;
    const order = Array.from({ length: count }, (_, level) => atLevel.get(level) ?? free[next++]);
    const support = order.filter((index) => taken.has(index));
    return { variables: this.variableNames(ids, order), order, support };
  }

  fail(key: string, problem: string): never {
    throw new ParseError(problem, { file: this.file, line: this.fields.get(key)?.line });
  }

  private variableNames(ids: readonly number[], order: readonly number[]): string[] {
    const names = new Map<number, string>();
    const assign = (key: string, indices: readonly number[]): void => {
      this.names(key, indices.length)?.forEach((name, at) => {
        const earlier = names.get(indices[at]) ?? name;
        if (earlier !== name)
          this.fail(key, `${key} has ${quote(name)} for the variable ${quote(earlier)}`);
        names.set(indices[at], name);
      });
    };
    // Before version 3, .varnames was the name of .suppvarnames. Since then it lists all by index, but
    // some writers list them by level, so it counts only where .orderedvarnames is missing.
    if (this.required(".ver", 1)[0] !== "DDDMP-3.0") assign(".varnames", ids);
    else if (!this.fields.has(".orderedvarnames")) assign(".varnames", [...order.keys()]);
    assign(".suppvarnames", ids);
    assign(".orderedvarnames", order);
    const known = new Set(names.values());
    return order.map((_, index) => {
      let name = `x${index}`;
      while (known.has(name)) name += "_";
      return names.get(index) ?? name;
    });
  }

  private required(key: string, length: number): string[] {
    const words =
      this.fields.get(key)?.words ?? (length === 0 ? [] : this.fail(key, `${key} is missing`));
    if (words.length === length) return words;
    return this.fail(key, `${key} lists ${words.length} values; expected ${length}`);
  }

  private distinct<T>(key: string, items: T[]): T[] {
    const seen = new Set<T>();
    for (const item of items) {
      if (seen.has(item)) this.fail(key, `${key} lists ${quote(item)} twice`);
      seen.add(item);
    }
    return items;
  }
}
