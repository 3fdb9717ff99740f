import {
  LimitError,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  textOf,
} from "@lutsmith/base";
import { Cover, MAX_SIGNALS, termOfText } from "../cover/cover.js";
import { findClash, type LogicFunction, namesOf } from "../cover/function.js";
import { complementOf, inTruePhase } from "./pla-phase.js";
import { type Line, linesOf, type Row, rowsOf } from "./pla-rows.js";

const TYPES = ["f", "fd", "fr", "fdr", "r", "dr"];
const MULTI_VALUED = [".mv", ".label", ".symbolic", ".symbolic-output", ".kiss"];
/** These tell a minimiser what to try, or name the file, and never change the function. */
const HINTS = [".phase", ".pair", ".model", ".name"];
const MAX_ROWS = 2 ** 18;

/** A keyword's words, and where it stands. */
interface Entry {
  readonly line: number;
  readonly words: readonly string[];
}

/** Reads a PLA file in Berkeley's format. A fault throws a `ParseError` with its line. */
export function readPla(source: Source, options: ReadOptions = {}): LogicFunction {
  const { file } = options;
  const header = new Header(options);
  const text = textOf(source, file);
  const body = header.read(linesOf(text));
  const [inputs, outputs] = [header.count(".i", 0), header.count(".o", 1)];
  const type = header.type();
  if (body.length > 4 * MAX_ROWS) refuseSize();
  const rows = rowsOf(body, inputs, outputs, file);
  if (rows.length > MAX_ROWS) refuseSize();
  header.compareRowCount(rows.length);
  const inputNames = header.names(".ilb", inputs, "x");
  const outputNames = header.names(".ob", outputs, "y");
  if (isLegacyText(source)) header.doubtNames();
  const setOf = (letter: string, value: string): RowSet =>
    collect(type.includes(letter) ? rows : [], value, new Cover(inputs, outputs));
  const [on, off, open] = [setOf("f", "1"), setOf("r", "0"), setOf("d", "-")];
  const pla = {
    on: type.includes("f") ? on.cover : complementOf(off.cover.concat(open.cover)),
    ...(type.includes("r") && { off: off.cover }),
    ...(open.cover.size > 0 && { dontCare: open.cover }),
    ...(inputNames && { inputNames }),
    ...(outputNames && { outputNames }),
  };
  const clash = findClash(on.cover, off.cover);
  if (!clash) return inTruePhase(pla, text, options);
  const [one, zero] = [on.lines[clash.onCube], off.lines[clash.offCube]];
  throw new ParseError(
    `for the input ${clash.input}, the output ${namesOf(pla).outputs[clash.output]} ` +
      `is 1 on line ${one} and 0 on line ${zero}`,
    { file, line: Math.max(one, zero) },
  );
}

/** Bytes that are neither UTF-8 nor UTF-16 do not say which code page they are in. */
function isLegacyText(source: Source): boolean {
  if (typeof source === "string" || source.includes(0)) return false;
  return new TextDecoder().decode(source).includes("\uFFFD");
}

function refuseSize(): never {
  throw new LimitError(`a PLA file may have at most ${MAX_ROWS} cubes`);
}

/** The cubes with one output value, and the line of each. */
interface RowSet {
  readonly cover: Cover;
  readonly lines: readonly number[];
}

function collect(rows: readonly Row[], value: string, cover: Cover): RowSet {
  const lines: number[] = [];
  for (const { line, inputs, outputs } of rows) {
    const fed: number[] = [];
    for (let at = outputs.indexOf(value); at >= 0; at = outputs.indexOf(value, at + 1))
      fed.push(at);
    if (fed.length === 0) continue;
    cover.add(termOfText(inputs), fed);
    lines.push(line);
  }
  return { cover, lines };
}

/** The keywords of a file. */
class Header {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly options: ReadOptions) {}

  /** Takes in the keywords, and returns the lines that hold cubes. */
  read(lines: readonly Line[]): Line[] {
    const body: Line[] = [];
    for (const [at, { line, text }] of lines.entries()) {
      if (!text.trimStart().startsWith(".")) {
        const isTitle = this.entries.size === 0 && (/[^-01\s|~]/.test(text) || !/[01]/.test(text));
        if (!isTitle) body.push({ line, text });
        continue;
      }
      const [first, ...words] = text.trim().split(/\s+/);
      const keyword = first.toLowerCase();
      if (keyword !== ".e" && keyword !== ".end") this.take(keyword, { line, words });
      else {
        if (at + 1 < lines.length)
          this.warn(lines[at + 1].line, `what follows ${keyword} is ignored`);
        break;
      }
    }
    return body;
  }

  count(keyword: string, least: number): number {
    const what = keyword === ".i" ? "inputs" : "outputs";
    const { line, words } =
      this.entries.get(keyword) ?? this.fail(1, `expected ${keyword} with the number of ${what}`);
    const text = words.join(" ");
    if (!/^\d+$/.test(text) || Number(text) < least) {
      this.fail(line, `${keyword} needs a whole number of at least ${least}, not ${quote(text)}`);
    }
    if (Number(text) <= MAX_SIGNALS) return Number(text);
    throw new LimitError(
      `line ${line} declares ${Number(text)} ${what}; the limit is ${MAX_SIGNALS}`,
    );
  }

  type(): string {
    const { line, words } = this.entries.get(".type") ?? { line: 0, words: ["fd"] };
    const type = words.join(" ").toLowerCase();
    if (TYPES.includes(type)) return type;
    return this.fail(line, `.type must be one of ${TYPES.join(", ")}, not ${quote(type)}`);
  }

  names(keyword: string, count: number, prefix: string): string[] | undefined {
    const entry = this.entries.get(keyword);
    if (!entry) return undefined;
    const names = [...entry.words];
    const problem = `${keyword} has ${names.length} names for ${count} columns`;
    if (names.length > count) this.fail(entry.line, problem);
    if (names.length < count) this.warn(entry.line, `${problem}; the rest are numbered`);
    while (names.length < count) {
      let name = `${prefix}${names.length}`;
      while (entry.words.includes(name)) name += "_";
      names.push(name);
    }
    return names;
  }

  doubtNames(): void {
    for (const { line, words } of this.entries.values()) {
      if (!/\P{ASCII}/u.test(words.join(""))) continue;
      this.warn(
        line,
        "the names were read as Windows-1252; if that is wrong, save the file as UTF-8",
      );
    }
  }

  compareRowCount(rows: number): void {
    const entry = this.entries.get(".p");
    if (!entry || Number(entry.words.join(" ")) === rows) return;
    this.warn(entry.line, `.p says ${quote(entry.words.join(" "))}, but there are ${rows} cubes`);
  }

  private take(keyword: string, entry: Entry): void {
    if (MULTI_VALUED.includes(keyword)) {
      this.fail(
        entry.line,
        `${keyword} is for multi-valued functions; only binary ones (.i and .o) are read`,
      );
    }
    if (HINTS.includes(keyword)) return;
    if (![".i", ".o", ".p", ".ilb", ".ob", ".olb", ".type"].includes(keyword)) {
      this.fail(entry.line, `${quote(keyword)} is no keyword of a PLA file`);
    }
    const key = keyword === ".olb" ? ".ob" : keyword;
    const earlier = this.entries.get(key);
    if (earlier && earlier.words.join(" ") !== entry.words.join(" ")) {
      this.fail(entry.line, `${keyword} differs from the one on line ${earlier.line}`);
    }
    this.entries.set(key, entry);
  }

  private warn(line: number, problem: string): void {
    const { file, onWarning } = this.options;
    onWarning?.(new ParseError(problem, { file, line }).message);
  }

  private fail(line: number, problem: string): never {
    throw new ParseError(problem, { file: this.options.file, line });
  }
}
