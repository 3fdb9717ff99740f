import type { Term } from "../cover/cover.js";
import type { Gate, Network } from "../network/network.js";
import { literalsOf, type Lut, trimmed } from "./lut.js";
import type { Table } from "./table.js";

// Synthesis tools map the circuit anew, and find the same LUTs more often if they are simple
// and shallow. Costs are in LUTs; that of a level is for each LUT.
const LITERAL_COST = 0.18;
const LEVEL_COST = 0.05;
const FLIP_FLOP_COST = 0.02;

/** A network of LUTs. Its signals are the inputs, a LUT for each output, and then the other LUTs. */
export class LutGraph {
  /** The LUTs that matter, each after its fanins. */
  readonly order: number[] = [];
  /** The inputs that those LUTs read. */
  readonly sources: number[] = [];
  /** The outputs that matter: a flip-flop that nothing reads needs no next value. */
  readonly outputs: number[] = [];
  /** The number of LUTs that are more than wires. */
  readonly size: number;
  /** What the search minimises. */
  readonly cost: number;

  constructor(
    readonly table: Table,
    readonly luts: readonly Lut[],
  ) {
    const { inputs, outputs, feedback = 0 } = table;
    const levels = new Int16Array(luts.length).fill(-1);
    let [size, literals, depth, flipFlops] = [0, 0, 0, 0];
    const visit = (signal: number): number => {
      if (levels[signal] >= 0) return levels[signal];
      if (signal < inputs) {
        this.sources.push(signal);
        if (signal >= inputs - feedback) {
          this.outputs.push(signal - inputs + feedback);
          flipFlops++;
        }
        return (levels[signal] = 0);
      }
      const { fanins, cubes, inverted } = luts[signal];
      let level = 0;
      for (const fanin of fanins) level = Math.max(level, visit(fanin));
      const isInverter = fanins.length === 1 && inverted === ((cubes[0] & 1) === 1);
      if (fanins.length > 1 || (isInverter && signal < inputs + outputs)) {
        size++;
        level++;
        literals += literalsOf(cubes);
      }
      this.order.push(signal);
      return (levels[signal] = level);
    };
    for (let output = feedback; output < outputs; output++) this.outputs.push(output);
    for (const output of this.outputs) depth = Math.max(depth, visit(inputs + output));
    this.size = size;
    this.cost =
      size + LITERAL_COST * literals + LEVEL_COST * depth * size + FLIP_FLOP_COST * flipFlops;
  }

  /** A graph of a network whose gates have at most eight inputs. */
  static from(table: Table, { gates, outputs }: Network): LutGraph {
    const moved = (signal: number): number =>
      signal < table.inputs ? signal : signal + table.outputs;
    const inner = gates.map(({ terms }): Lut => {
      const fanins = [...new Set(terms.flat().map((literal) => literal >> 1))];
      const bitsOf = (literal: number): number =>
        (literal & 1 ? 0x100 : 0x101) << fanins.indexOf(literal >> 1);
      const cubes = terms
        .filter((term) => !term.some((each) => term.includes(each ^ 1)))
        .map((term) => term.reduce((cube, each) => cube | bitsOf(each), 0));
      return trimmed({ fanins: fanins.map(moved), cubes, inverted: false });
    });
    const roots = outputs.map((literal): Lut => {
      const wire = { fanins: [moved(literal >> 1)], cubes: [0x101] };
      const isCopy = literal & 1 && literal >> 1 >= table.inputs;
      return {
        ...(isCopy ? inner[(literal >> 1) - table.inputs] : wire),
        inverted: !!(literal & 1),
      };
    });
    const unused: Lut = { fanins: [], cubes: [], inverted: false };
    return new LutGraph(table, [...Array<Lut>(table.inputs).fill(unused), ...roots, ...inner]);
  }

  /** The same graph with other LUTs at some signals. */
  with(...changes: readonly (readonly [signal: number, lut: Lut])[]): LutGraph {
    const luts = this.luts.slice();
    for (const [signal, lut] of changes) luts[signal] = lut;
    return new LutGraph(this.table, luts);
  }

  /** An output that does not matter repeats the first signal. */
  toNetwork(): Network {
    const { inputs, outputs } = this.table;
    const gates: Gate[] = [];
    const literals = new Map(this.sources.map((signal) => [signal, 2 * signal]));
    const literalOf = (signal: number): number => literals.get(signal) ?? 0;
    for (const signal of this.order) {
      const { fanins, cubes, inverted } = this.luts[signal];
      const termOf = (cube: number): Term =>
        fanins
          .flatMap((fanin, at) =>
            cube & (256 << at) ? literalOf(fanin) ^ (~(cube >> at) & 1) : [],
          )
          .sort((a, b) => a - b);
      literals.set(signal, 2 * (inputs + gates.push({ terms: cubes.map(termOf) }) - 1) + +inverted);
    }
    return {
      inputs,
      gates,
      outputs: Array.from({ length: outputs }, (_, at) => literalOf(inputs + at)),
    };
  }
}
