import { InputError, LimitError, quote } from "@lutsmith/base";
import type { Variable, VariableKind } from "../program/program.js";

const MAX_VARIABLES = 4096;
const AREAS: Readonly<Record<string, VariableKind>> = {
  I: "input",
  Q: "output",
  M: "marker",
  L: "marker",
  T: "timer",
  C: "counter",
};

/** A program's variables. Names ignore case, and addresses such as `I0.0` need no declaration. */
export class Symbols {
  readonly variables: Variable[] = [];
  private readonly indices = new Map<string, number>();

  /** Reads `a, b : BOOL` in a section of this kind. */
  declare(text: string, section: VariableKind): void {
    const parts = text.split(":").map((part) => part.trim());
    const type = parts.at(1)?.toLowerCase() ?? "bool";
    const isWord = (type === "timer" || type === "counter") && section === "marker";
    if (parts.length > 2 || (type !== "bool" && !isWord)) {
      throw new InputError(
        `expected names and ": BOOL", or under VAR ": TIMER" or ": COUNTER", but found ${quote(text)}`,
      );
    }
    for (const name of parts[0].split(",").map(bare)) {
      if (!/^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(name))
        throw new InputError(`expected a name, but found ${quote(name)}`);
      if (this.indices.has(name.toLowerCase()))
        throw new InputError(`${quote(name)} is declared twice`);
      this.add(name, isWord ? type : section);
    }
  }

  find(operand: string): number {
    const word = bare(operand);
    const address = /^%?(?:([IQML])X?\s*(\d+\.[0-7])|([TC])\s*(\d+))$/i.exec(word);
    const name = address
      ? address
          .slice(1)
          .join("")
          .toUpperCase()
          .replace(/(?<=^.)0+(?=\d)/, "")
      : word;
    const index = this.indices.get(word.toLowerCase()) ?? this.indices.get(name.toLowerCase());
    if (index !== undefined) return index;
    if (address) return this.add(name, AREAS[name[0]]);
    throw new InputError(
      `${quote(word)} is not declared, and is no address such as I0.0, Q4.7, M1.0, T1 or C1`,
    );
  }

  private add(name: string, kind: VariableKind): number {
    if (this.variables.length === MAX_VARIABLES) {
      throw new LimitError(`the program has more than the limit of ${MAX_VARIABLES} variables`);
    }
    this.indices.set(name.toLowerCase(), this.variables.length);
    return this.variables.push({ name, kind }) - 1;
  }
}

/** A name without its quotes, or the `#` of a local one. */
function bare(text: string): string {
  return text
    .trim()
    .replace(/^["„“](.*)["“”]$/, "$1")
    .replace(/^#/, "");
}
