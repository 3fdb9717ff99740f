import { InputError } from "../errors.js";
import { contains, type Range, rangeOf } from "../netlist/format.js";
import { hasState, RESET, type Terminal } from "../netlist/module.js";
import { type Column, createColumn, rowOf, setCell, type Values } from "../simulate/simulator.js";
import type { Core } from "./core.js";
import type { Random } from "./random.js";

/** Inputs for consecutive cycles. */
export interface Batch {
  readonly columns: Readonly<Record<string, Column>>;
  readonly rows: number;
}

/** On average, a run of a machine lasts this many cycles before a reset. */
const CYCLES_PER_RESET = 256;

/** The legal inputs of a core, in order or at random. */
export class InputSpace {
  /** The number of inputs within the ranges, legal or not. */
  readonly size: bigint;
  private readonly ports: readonly (Terminal & { readonly range: Range })[];
  private readonly isLegal: ((inputs: Values) => boolean) | undefined;

  constructor(private readonly core: Core) {
    const { specification, module } = core;
    const ranges = new Map(Object.entries(specification.ranges ?? {}));
    this.ports = module.netlist.inputs.map((port) => {
      const range = ranges.get(port.name) ?? rangeOf(port.format);
      if (range.min > range.max || !contains(rangeOf(port.format), range)) {
        throw new InputError(`"${port.name}" cannot take the range ${range.min} to ${range.max}`);
      }
      ranges.delete(port.name);
      return { ...port, range };
    });
    for (const name of ranges.keys())
      throw new InputError(`"${module.name}" has no input "${name}"`);
    if (specification.kind === "function" && hasState(module.netlist)) {
      throw new InputError(
        `"${module.name}" has state, so it needs a specification of kind "machine"`,
      );
    }
    this.size = this.ports.reduce((size, { range }) => size * (range.max - range.min + 1n), 1n);
    this.isLegal = specification.kind === "function" ? specification.isLegal : undefined;
  }

  /** The legal ones among `rows` inputs from the one numbered `first`; the first port runs fastest. */
  inOrder(first: number, rows: number): Batch {
    const columns: Record<string, Column> = {};
    let stride = 1;
    for (const { name, format, range } of this.ports) {
      const count = Number(range.max - range.min) + 1;
      const column = createColumn(format, rows);
      const min = Number(range.min);
      let digit = Math.floor(first / stride) % count;
      let phase = first % stride;
      for (let row = 0; row < rows; row++) {
        if (column instanceof Float64Array) column[row] = min + digit;
        else column[row] = range.min + BigInt(digit);
        if (++phase < stride) continue;
        phase = 0;
        if (++digit === count) digit = 0;
      }
      columns[name] = column;
      stride *= count;
    }
    if (!this.isLegal) return { columns, rows };
    return this.batchOf(Array.from({ length: rows }, (_, row) => rowOf(columns, row)));
  }

  /** The legal ones among `rows` random inputs. */
  atRandom(random: Random, rows: number): Batch {
    const draw = ({ name, range }: (typeof this.ports)[number]): [string, bigint] => [
      name,
      name === RESET ? BigInt(random.below(CYCLES_PER_RESET) === 0) : random.within(range),
    ];
    return this.batchOf(
      Array.from({ length: rows }, () => Object.fromEntries(this.ports.map(draw))),
    );
  }

  /** The ends of the ranges, the specification's corners and the structure's landmarks. */
  corners(): Batch {
    const ends = (["min", "max"] as const).map((end) =>
      Object.fromEntries(this.ports.map(({ name, range }) => [name, range[end]])),
    );
    const { specification, landmarks = [] } = this.core;
    return this.batchOf([...ends, ...(specification.corners ?? []), ...landmarks]);
  }

  /** An input that a case leaves out takes its least code, or 0 if that is legal. */
  private batchOf(cases: readonly Values[]): Batch {
    const legal = this.isLegal ? cases.filter(this.isLegal) : cases;
    const columns: Record<string, Column> = {};
    for (const { name, format, range } of this.ports) {
      const fallback = range.min <= 0n && range.max >= 0n ? 0n : range.min;
      columns[name] = createColumn(format, legal.length);
      legal.forEach((values, row) => {
        setCell(columns[name], row, Object.hasOwn(values, name) ? values[name] : fallback);
      });
    }
    return { columns, rows: legal.length };
  }
}
