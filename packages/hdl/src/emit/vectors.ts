import { checkWhole, InputError, Random } from "@lutsmith/base";
import type { Core } from "@lutsmith/core";
import { type Batch, Checker, type Cycle, InputSpace } from "@lutsmith/core/internal";
import type { Module, Port } from "@lutsmith/netlist";
import { CLOCK } from "@lutsmith/netlist/internal";
import { fileOf, hex } from "./text.js";

/** Every input is a vector if there are no more than this. */
const ALL_INPUTS = 2 ** 16 + 1;
const RANDOM_VECTORS = 8192;
/** A stream that takes many clocks for a result gets fewer inputs, to stay near this length. */
const STREAM_CYCLES = 2 ** 16;

/** How many test vectors to write. */
export interface VectorOptions {
  /** The number of random inputs. By default: all inputs up to 65,537, or else 8,192. */
  readonly vectors?: number;
  readonly seed?: number;
}

/** Where a port lies in a line of the vector file. */
export interface Field {
  readonly port: Port;
  readonly low: number;
}

/**
 * A line of the vector file is one hexadecimal number. From its lowest bit: the inputs; each
 * output, with one bit above it that says whether to compare it; and a 1 that shows that the line
 * was read.
 */
export interface VectorLayout {
  readonly inputs: readonly Field[];
  readonly outputs: readonly Field[];
  readonly width: number;
  readonly isClocked: boolean;
}

export function vectorLayout({ ports }: Module): VectorLayout {
  let width = 0;
  const fields = (direction: Port["direction"], flagBits: number): Field[] =>
    ports
      .filter((port) => port.direction === direction && port.name !== CLOCK)
      .map((port) => {
        width += port.width + flagBits;
        return { port, low: width - port.width - flagBits };
      });
  const [inputs, outputs] = [fields("in", 0), fields("out", 1)];
  return { inputs, outputs, width: width + 1, isClocked: ports[0].name === CLOCK };
}

export function vectorFileName(module: Module): string {
  return `${module.name}_tb.vectors`;
}

export function vectorFile(module: Module, cycles: readonly Cycle[]): string {
  const layout = vectorLayout(module);
  const lineOf = ({ inputs, outputs }: Cycle): string => {
    let bits = 1n << BigInt(layout.width - 1);
    for (const { port, low } of layout.inputs) {
      if (Object.hasOwn(inputs, port.name))
        bits |= BigInt.asUintN(port.width, inputs[port.name]) << BigInt(low);
    }
    for (const { port, low } of layout.outputs) {
      if (!Object.hasOwn(outputs, port.name)) continue;
      bits |=
        (BigInt.asUintN(port.width, outputs[port.name]) | (1n << BigInt(port.width))) <<
        BigInt(low);
    }
    return hex(bits, layout.width);
  };
  return fileOf(cycles.map(lineOf));
}

/**
 * Cycles from power-up with the exact outputs of the netlist, each of which meets the
 * specification. Comparing exact results shows even a fault that stays within a tolerance.
 */
export function testCycles(core: Core, { vectors, seed = 1 }: VectorOptions = {}): Cycle[] {
  if (vectors !== undefined) checkWhole("the number of test vectors", vectors, 1, 2 ** 20);
  const iterates = core.timing.kind === "stream" && !core.datapath;
  const affordable = iterates ? Math.ceil(STREAM_CYCLES / (core.timing.latency + 2)) : Infinity;
  const space = new InputSpace(core);
  const trace: Cycle[] = [];
  const checker = new Checker(core, trace);
  const random = (): Batch =>
    space.atRandom(new Random(seed), vectors ?? Math.min(RANDOM_VECTORS, affordable));
  checker.load(space.setup());
  if (core.specification.kind === "machine") checker.check(random());
  else if (space.size <= (vectors ?? Math.min(ALL_INPUTS, affordable))) {
    checker.check(space.inOrder(0, Number(space.size)));
  } else {
    checker.check(space.corners());
    checker.check(random());
  }
  if (checker.cases > 0) return trace;
  throw new InputError(`no legal input of "${core.module.name}" was found for its testbench`);
}
