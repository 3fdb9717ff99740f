import {
  checkWhole,
  indices,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  textOf,
} from "@lutsmith/base";
import {
  findConflict,
  type Machine,
  MAX_ROWS,
  MAX_SIGNALS,
  MAX_STATES,
  type Transition,
} from "../machine/machine.js";

/** A machine as a file gave it. */
export interface Kiss2 extends Machine {
  /** The codes of `.code` lines, by the state's name. */
  readonly codes: ReadonlyMap<string, string>;
}

interface Line {
  readonly number: number;
  readonly words: readonly string[];
}

const HEADINGS = [".i", ".o", ".p", ".s", ".r"];
const NAME_LISTS = [".ilb", ".ob", ".inputs", ".outputs"];
const ENDS = [".e", ".end", ".end_kiss"];

/**
 * Reads a KISS2 state table, alone or inside a BLIF file.
 *
 * @example
 * ```ts
 * readKiss2(".i 1\n.o 1\n1 off on 0\n- on off 1").states; // ["off", "on"]
 * ```
 */
export function readKiss2(source: Source, options: ReadOptions = {}): Kiss2 {
  return new Reader(options).read(linesOf(textOf(source, options.file)));
}

/** The lines that hold anything, without comments and with continued ones joined. */
function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  let continued: string[] | undefined;
  text.split("\n").forEach((raw, index) => {
    const body = raw.split("#", 1)[0].trim();
    const goesOn = body.endsWith("\\");
    const words = continued ?? [];
    const isNew = words.length === 0;
    for (const word of (goesOn ? body.slice(0, -1) : body).match(/\S+/g) ?? []) words.push(word);
    if (isNew && words.length > 0) lines.push({ number: index + 1, words });
    continued = goesOn ? words : undefined;
  });
  return lines;
}

class Reader {
  private readonly headings = new Map<string, Line>();
  private readonly names = new Map<string, Line>();
  private readonly codes = new Map<string, string>();
  private readonly states = new Map<string, number>();
  private readonly rows: Line[] = [];
  private readonly stars = new Set(["*"]);

  constructor(private readonly options: ReadOptions) {}

  read(lines: readonly Line[]): Kiss2 {
    this.sort(lines);
    if (this.rows.length === 0) {
      this.fail(lines.at(-1), "there is no state table; a row looks like: 01- idle busy 10");
    }
    checkWhole("the number of rows", this.rows.length, 1, MAX_ROWS);
    const { words } = this.rows[0];
    const inputs = this.count(".i") ?? (words.length > 3 ? words[0].length : 0);
    const outputs = this.count(".o") ?? words[words.length - 1].length;
    if (outputs === 0) this.fail(this.headings.get(".o"), "a machine needs at least one output");
    checkWhole("the number of inputs", inputs, 0, MAX_SIGNALS);
    checkWhole("the number of outputs", outputs, 1, MAX_SIGNALS);
    const parsed = (): Transition[] => this.rows.map((line) => this.row(line, inputs, outputs));
    const plain = parsed();
    const given = this.takesAnyAsStar() ? parsed() : plain;
    const states = [...this.states.keys()];
    if (states.length === 0) this.fail(this.rows[0], "no row names a state");
    checkWhole("the number of states", states.length, 1, MAX_STATES);
    const total = given.reduce((sum, { from }) => sum + (from < 0 ? states.length : 1), 0);
    checkWhole("the number of rows, with * written out,", total, 1, MAX_ROWS);
    const rows = given.flatMap((row, at) =>
      (row.from < 0 ? indices(states.length) : [row.from]).map((from) => ({
        transition: { ...row, from },
        line: this.rows[at],
      })),
    );
    this.compare(".p", given.length, "rows");
    this.compare(".s", states.length, "states");
    const machine: Kiss2 = {
      inputs: this.signalNames([".ilb", ".inputs"], inputs, "x"),
      outputs: this.signalNames([".ob", ".outputs"], outputs, "y"),
      states,
      reset: this.resetState(),
      transitions: rows.map(({ transition }) => transition),
      codes: this.codes,
    };
    const conflict = findConflict(machine);
    if (!conflict) return machine;
    const [first, second] = [rows[conflict.first].line, rows[conflict.second].line];
    return this.fail(second, `this row disagrees with line ${first.number}: ${conflict.problem}`);
  }

  /** Puts each line with its kind. In BLIF, only the lines after `.start_kiss` can be rows. */
  private sort(lines: readonly Line[]): void {
    const keyOf = ({ words }: Line): string => words[0].toLowerCase();
    const isBlif = lines.some((line) => keyOf(line) === ".start_kiss");
    let place: "before" | "table" | "after" = isBlif ? "before" : "table";
    for (const line of lines) {
      const key = keyOf(line);
      const [, ...rest] = line.words;
      if (key === ".start_kiss") {
        if (place !== "before") this.fail(line, "a second state table; give one in each file");
        place = "table";
      } else if (key === ".model" && place === "before") this.names.clear();
      else if (key === ".code" && rest.length === 2) this.codes.set(rest[0], rest[1]);
      else if (NAME_LISTS.includes(key) && place !== "after") {
        this.names.set(key, { ...line, words: [...(this.names.get(key)?.words ?? []), ...rest] });
      } else if (place !== "table") {
        const isLost = !isBlif || key === ".names" || key === ".subckt";
        if (isLost) this.warn(line, "this is outside the state table, and is ignored");
      } else if (ENDS.includes(key)) place = "after";
      else if (HEADINGS.includes(key)) this.heading(key, line);
      else if (key === ".names" || key === ".latch") {
        this.fail(line, "this is a BLIF netlist; a state table starts with .start_kiss");
      } else if (!key.startsWith(".")) this.rows.push(line);
      else if (key !== ".model") this.warn(line, `${line.words[0]} is unknown, and is ignored`);
    }
  }

  private heading(key: string, line: Line): void {
    if (line.words.length !== 2) this.fail(line, `${key} takes one value`);
    const earlier = this.headings.get(key);
    if (earlier && earlier.words[1] !== line.words[1]) {
      this.fail(
        line,
        `${key} is ${line.words[1]}, but ${earlier.words[1]} on line ${earlier.number}`,
      );
    }
    this.headings.set(key, line);
  }

  private count(key: string): number | undefined {
    const line = this.headings.get(key);
    if (line && !/^\d{1,15}$/.test(line.words[1])) {
      this.fail(line, `${key} takes a whole number, not ${JSON.stringify(line.words[1])}`);
    }
    return line && Number(line.words[1]);
  }

  private compare(key: string, found: number, what: string): void {
    const line = this.headings.get(key);
    if (!line || Number(line.words[1]) === found) return;
    this.warn(line, `${key} says ${line.words[1]}, but there are ${found} ${what}`);
  }

  /** Older tools write `ANY` for `*`. It is a state of its own only where `.r` or `.s` says so. */
  private takesAnyAsStar(): boolean {
    const says = (key: string, value: string): boolean =>
      this.headings.get(key)?.words[1] === value;
    const line = this.rows.find(({ words }) => words.includes("ANY"));
    if (!line || says(".r", "ANY") || says(".s", `${this.states.size}`)) return false;
    if (!says(".s", `${this.states.size - 1}`)) {
      this.warn(line, "ANY is read as *; if it is a state, count it in .s");
    }
    this.stars.add("ANY");
    this.states.clear();
    return true;
  }

  /** A row, with −1 for `*` as its present state. */
  private row(line: Line, inputs: number, outputs: number): Transition {
    const words = [...line.words];
    const isSpaced = words.length > (inputs > 0 ? 4 : 3);
    // Bits may stand in groups, with spaces between them.
    const take = (width: number, next: () => string | undefined): string[] => {
      const groups = width > 0 ? [next() ?? ""] : [];
      while (isSpaced && words.length > 2 && groups.join("").length < width) {
        groups.push(next() ?? "");
      }
      return groups;
    };
    const input = take(inputs, () => words.shift()).join("");
    const output = take(outputs, () => words.pop())
      .reverse()
      .join("");
    if (words.length !== 2) {
      const parts = `${inputs > 0 ? "inputs, " : ""}a state, a next state and outputs`;
      this.fail(line, `a row has ${parts}, but this is "${line.words.join(" ").slice(0, 80)}"`);
    }
    const [from, to] = words.map((name) => {
      if (!this.stars.has(name) && !this.states.has(name)) this.states.set(name, this.states.size);
      return this.states.get(name);
    });
    return {
      from: from ?? -1,
      input: this.cube(line, input, inputs, "input"),
      to,
      output: this.cube(line, output, outputs, "output"),
    };
  }

  private cube(line: Line, text: string, width: number, what: string): string {
    const cube = text.replace(/[2xX\u2010-\u2015\u2212]/g, "-");
    const shown = `the ${what} ${quote(text)}`;
    if (/[^01-]/.test(cube)) this.fail(line, `${shown} may hold only 0, 1 and -`);
    if (cube.length !== width) this.fail(line, `${shown} has ${cube.length} bits, not ${width}`);
    return cube;
  }

  private resetState(): number {
    const line = this.headings.get(".r");
    const state = line ? this.states.get(line.words[1]) : 0;
    return state ?? this.fail(line, `the reset state "${line?.words[1] ?? ""}" is in no row`);
  }

  /** The names in the file, or else those of the bits of a port. */
  private signalNames(keys: readonly string[], count: number, port: string): readonly string[] {
    const line = keys.map((key) => this.names.get(key)).find(Boolean);
    if (line?.words.length === count) return line.words;
    if (line) this.warn(line, `${line.words.length} names for ${count} signals are ignored`);
    return indices(count).map((column) => `${port}${count - 1 - column}`);
  }

  private warn({ number }: Line, problem: string): void {
    const { file, onWarning } = this.options;
    onWarning?.(new ParseError(problem, { file, line: number }).message);
  }

  private fail(line: Line | undefined, problem: string): never {
    throw new ParseError(problem, { file: this.options.file, line: line?.number ?? 1 });
  }
}
