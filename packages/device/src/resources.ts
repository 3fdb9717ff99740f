import type { Module } from "@lutsmith/netlist";

/** A table of constants, or a RAM. */
export interface MemoryReport {
  readonly name: string;
  readonly words: number;
  readonly width: number;
}

/** The costly things in a netlist. */
export interface Resources {
  /** Every table, whether it ends up as RAM or as logic. */
  readonly memories: readonly MemoryReport[];
  /** The sum over `memories` of words × width. */
  readonly memoryBits: number;
  /** The operand widths of each multiplier. */
  readonly multipliers: readonly (readonly [number, number])[];
}

/** What a module's netlist holds of the costly things. */
export function resourcesOf(module: Module): Resources {
  const { nodes } = module.netlist;
  const memories = module.netlist.memories.map(({ name, contents, width }) => ({
    name,
    words: contents.length,
    width,
  }));
  const multipliers = nodes
    .filter(({ kind }) => kind === "mul" || kind === "mulSigned")
    .map(({ args }): [number, number] => {
      const [a, b] = args.map((arg) => nodes[arg].width);
      return a < b ? [a, b] : [b, a];
    });
  for (const [a, b] of module.netlist.splitMultipliers ?? []) multipliers.push([a, b]);
  const memoryBits = memories.reduce((sum, { words, width }) => sum + words * width, 0);
  return { memories, memoryBits, multipliers };
}
