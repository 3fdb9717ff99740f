import { InputError } from "@lutsmith/base";

/** The names of columns; by default `x0`, `x1`, … and `y0`, `y1`, … */
export interface Names {
  readonly inputNames?: readonly string[] | undefined;
  readonly outputNames?: readonly string[] | undefined;
}

/** Hands out names that a format can hold, and that differ from each other. */
export class NameTable {
  private readonly taken: Set<string>;

  constructor(
    private readonly repair: (name: string) => string,
    reserved: readonly string[] = [],
  ) {
    this.taken = new Set(reserved);
  }

  claim(wish: string): string {
    const base = this.repair(wish) || "s";
    let name = base;
    for (let suffix = 1; this.taken.has(name); suffix++) name = `${base}_${suffix}`;
    this.taken.add(name);
    return name;
  }

  claimAll(given: readonly string[] | undefined, count: number, prefix: string): string[] {
    if (given && given.length !== count) {
      throw new InputError(`${count} columns need as many names, not ${given.length}`);
    }
    return Array.from({ length: count }, (_, at) => this.claim(given?.[at] ?? `${prefix}${at}`));
  }
}
