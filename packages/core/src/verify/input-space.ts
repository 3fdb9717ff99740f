import { InputError, LimitError, type Random } from "@lutsmith/base";
import {
  type Column,
  type Format,
  type Range,
  rangeOf,
  uint,
  type Values,
} from "@lutsmith/netlist";
import {
  contains,
  createColumn,
  hasState,
  RESET,
  rowOf,
  setCell,
} from "@lutsmith/netlist/internal";
import type { Core } from "../core.js";
import { payloadOf } from "../stream/handshake.js";

/** Inputs for consecutive cycles. */
export interface Batch {
  readonly columns: Readonly<Record<string, Column>>;
  readonly rows: number;
}

/** On average, a run of a machine lasts this many cycles before a reset. */
const CYCLES_PER_RESET = 256;
const MAX_SCENARIO_ROWS = 2 ** 22;

interface Input {
  readonly name: string;
  readonly format: Format;
}

/** The inputs that a specification speaks of. */
function specifiedInputs({ module, timing, specification }: Core): readonly Input[] {
  if (timing.kind !== "stream") return module.netlist.inputs;
  const fields = timing.axis?.filter(({ direction }) => direction === "in");
  const data =
    fields?.map((format) => ({ name: format.name, format })) ?? payloadOf(module.netlist.inputs);
  return specification.kind === "machine" ? [{ name: RESET, format: uint(1) }, ...data] : data;
}

/** The legal inputs of a core, in order or at random. */
export class InputSpace {
  /** The number of inputs within the ranges, legal or not. */
  readonly size: bigint;
  /** Whether the specification supplies the random inputs. */
  readonly isGuided: boolean;
  private readonly ports: readonly (Input & { readonly range: Range })[];
  private readonly isLegal: ((inputs: Values) => boolean) | undefined;

  constructor(private readonly core: Core) {
    const { specification, module } = core;
    const ranges = new Map(Object.entries(specification.ranges ?? {}));
    const inputs = specifiedInputs(core);
    if (specification.kind === "function") {
      if (inputs.some(({ name }) => name === RESET)) ranges.set(RESET, { min: 0n, max: 0n });
      else ranges.delete(RESET);
    }
    this.ports = inputs.map((port) => {
      const range = ranges.get(port.name) ?? rangeOf(port.format);
      if (range.min > range.max || !contains(rangeOf(port.format), range)) {
        throw new InputError(`"${port.name}" cannot take the range ${range.min} to ${range.max}`);
      }
      ranges.delete(port.name);
      return { ...port, range };
    });
    for (const name of ranges.keys())
      throw new InputError(`"${module.name}" has no input "${name}"`);
    const datapath = core.timing.kind === "stream" ? core.datapath : module;
    const remembers = datapath !== undefined && hasState(datapath.netlist);
    if (specification.kind === "function" && remembers && !specification.setup) {
      throw new InputError(
        `"${module.name}" has state, so it needs a specification of kind "machine", or a setup`,
      );
    }
    this.size = this.ports.reduce((size, { range }) => size * (range.max - range.min + 1n), 1n);
    this.isGuided = specification.kind === "machine" && specification.scenario !== undefined;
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

  /** The inputs that load a function's memories. */
  setup(): Batch {
    const { specification } = this.core;
    return this.columnsOf((specification.kind === "function" ? specification.setup : []) ?? []);
  }

  /** The legal ones among `rows` random inputs, or one run of a machine's own scenario. */
  atRandom(random: Random, rows: number): Batch {
    const { specification } = this.core;
    if (specification.kind === "machine" && specification.scenario) {
      const run: Values[] = [];
      for (const inputs of specification.scenario(random)) {
        if (run.push(inputs) <= MAX_SCENARIO_ROWS) continue;
        throw new LimitError(`a scenario must end within ${MAX_SCENARIO_ROWS} cycles`);
      }
      return this.columnsOf(run);
    }
    const sample = specification.kind === "function" ? specification.sample : undefined;
    if (sample) return this.batchOf(Array.from({ length: rows }, () => sample(random)));
    const draw = ({ name, range }: (typeof this.ports)[number]): [string, bigint] => [
      name,
      name === RESET && range.min < range.max
        ? BigInt(random.below(CYCLES_PER_RESET) === 0)
        : random.within(range),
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
    return this.batchOf([
      ...(this.isGuided ? [] : ends),
      ...(specification.corners ?? []),
      ...landmarks,
    ]);
  }

  private batchOf(cases: readonly Values[]): Batch {
    return this.columnsOf(this.isLegal ? cases.filter(this.isLegal) : cases);
  }

  /** An input that a case leaves out takes its least code, or 0 if that is legal. */
  private columnsOf(legal: readonly Values[]): Batch {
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
