import { InputError } from "@lutsmith/base";
import { RESERVED } from "./reserved-words.js";

const MAX_LENGTH = 100;
const IDENTIFIER = /^[A-Za-z](?:_?[A-Za-z0-9])*$/;

/** Throws unless `name` can stand unchanged in both Verilog and VHDL. */
export function checkName(what: string, name: string): void {
  const shown = `${what} ${JSON.stringify(name.slice(0, MAX_LENGTH))}`;
  if (name.length > MAX_LENGTH) {
    throw new InputError(`${shown} is longer than ${MAX_LENGTH} characters`);
  }
  if (!IDENTIFIER.test(name)) {
    throw new InputError(
      `${shown} is not an HDL name: use ASCII letters, digits and single underscores, ` +
        `with a letter first and no underscore last`,
    );
  }
  if (RESERVED.has(name.toLowerCase())) {
    throw new InputError(`${shown} is a reserved word in Verilog or VHDL; try "${name}_1"`);
  }
}

/** Hands out identifiers that are legal in both languages and differ in more than case. */
export class Namespace {
  /** Each name in use, in lower case, with the last suffix that was tried on it. */
  private readonly suffixes = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    for (const name of taken) this.suffixes.set(name.toLowerCase(), 0);
  }

  /** The legal, unused name that is nearest to `wish`. */
  claim(wish: string): string {
    const words = wish
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z0-9]+/g) ?? ["s"];
    const joined = words.join("_").slice(0, MAX_LENGTH).replace(/_$/, "");
    const base = /^\d/.test(joined) ? `s_${joined}` : joined;
    let suffix = this.suffixes.get(base.toLowerCase()) ?? 0;
    let name = base;
    while (this.has(name)) name = `${base}_${++suffix}`;
    this.suffixes.set(name.toLowerCase(), 0);
    this.suffixes.set(base.toLowerCase(), suffix);
    return name;
  }

  has(name: string): boolean {
    const key = name.toLowerCase();
    return RESERVED.has(key) || this.suffixes.has(key);
  }
}

/** A legal HDL name that resembles `text`. */
export function identifierFrom(text: string): string {
  return new Namespace().claim(text);
}
