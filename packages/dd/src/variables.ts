import { InputError, LimitError, quote } from "@lutsmith/base";
import type { Store } from "./store/store.js";

/** A variable's name, or its index: its position in the order of declaration, from 0. */
export type Variable = string | number;

/** A truth value. */
export type Bit = boolean | 0 | 1;

/** Values of variables: a list by index, a map, or an object keyed by name. */
export type Assignment =
  readonly Bit[] | ReadonlyMap<Variable, Bit> | Readonly<Record<string, Bit>>;

export const MAX_VARIABLES = 2 ** 20;

/** The names of a store's variables, and the checks on what users say about them. */
export class Variables {
  readonly names: string[] = [];
  private readonly indices = new Map<string, number>();

  constructor(private readonly store: Store) {}

  /** Declares a variable below all others. */
  add(name: string = this.unusedName()): number {
    const index = this.names.length;
    if (typeof name !== "string" || name === "") {
      throw new InputError(`a variable's name must be a non-empty string, not ${quote(name)}`);
    }
    if (this.has(name)) throw new InputError(`the variable ${quote(name)} is declared twice`);
    if (index === MAX_VARIABLES) throw new LimitError(`the limit is ${MAX_VARIABLES} variables`);
    this.names.push(name);
    this.indices.set(name, index);
    this.store.levels.push(index);
    this.store.order.push(index);
    return index;
  }

  has(name: string): boolean {
    return this.indices.has(name);
  }

  index(variable: Variable): number {
    const index = typeof variable === "string" ? this.indices.get(variable) : variable;
    if (
      index === undefined ||
      !Number.isInteger(index) ||
      index < 0 ||
      index >= this.names.length
    ) {
      throw new InputError(
        `there is no variable ${quote(variable)} among the manager's ${this.names.length}`,
      );
    }
    return index;
  }

  /** The indices of distinct variables; of all variables if none are given. */
  list(variables: Iterable<Variable> | undefined): number[] {
    if (variables === undefined) return this.names.map((_, index) => index);
    const indices = new Set<number>();
    for (const index of this.each(variables)) {
      if (indices.has(index)) throw new InputError(`${this.describe(index)} is listed twice`);
      indices.add(index);
    }
    return [...indices];
  }

  /** The indices of variables, which may repeat. */
  each(variables: Iterable<Variable>): number[] {
    if (typeof variables !== "object") {
      throw new InputError(`expected a list of variables, not ${quote(variables)}`);
    }
    return Array.from(variables, (variable) => this.index(variable));
  }

  /** A copy of `indices`, from the top level down. */
  byLevel(indices: Iterable<number>): number[] {
    return [...indices].sort((a, b) => this.store.levelOf(a) - this.store.levelOf(b));
  }

  values(assignment: Assignment): Map<number, boolean> {
    const values = new Map<number, boolean>();
    for (const [variable, bit] of entriesOf(assignment)) {
      const index = this.index(variable);
      const value = toBoolean(bit);
      if (values.get(index) === !value) {
        throw new InputError(`${this.describe(index)} is given both values`);
      }
      values.set(index, value);
    }
    return values;
  }

  /** Reads an assignment that must have a value for each variable that is asked for. */
  reader(assignment: Assignment): (variable: number) => boolean {
    const values = this.values(assignment);
    return (variable) => {
      const value = values.get(variable);
      if (value === undefined) throw new InputError(`${this.describe(variable)} has no value`);
      return value;
    };
  }

  describe(index: number): string {
    return `the variable ${quote(this.names[index])}`;
  }

  private unusedName(): string {
    let name = `x${this.names.length}`;
    while (this.has(name)) name += "_";
    return name;
  }
}

export function toBoolean(bit: unknown): boolean {
  if (bit === true || bit === 1) return true;
  if (bit === false || bit === 0) return false;
  throw new InputError(`a truth value must be true, false, 1 or 0, not ${quote(bit)}`);
}

/** The pairs of a list, a map or an object that is keyed by variables. */
export function entriesOf<T>(
  keyed: readonly T[] | ReadonlyMap<Variable, T> | Readonly<Record<string, T>>,
): Iterable<readonly [Variable, T]> {
  if (typeof keyed !== "object") {
    throw new InputError(`expected a list, a map or an object, not ${quote(keyed)}`);
  }
  if (Symbol.iterator in keyed) return keyed.entries();
  return Object.entries(keyed);
}
