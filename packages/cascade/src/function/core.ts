import { indices, LimitError, totalOf } from "@lutsmith/base";
import {
  checkCoreOptions,
  type Claim,
  type Core,
  type CoreOptions,
  type Expectation,
  type FunctionSpecification,
  pipelineCore,
  prove,
} from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { type Bdd, Manager } from "@lutsmith/dd";
import { module, uint, type Values } from "@lutsmith/netlist";
import { buildNetwork } from "../cells/circuit.js";
import { figuresOf, type Network } from "../cells/network.js";
import { pictureOf } from "../cells/picture.js";
import { type CellOptions, pricesOf } from "../cells/price.js";
import { CASCADE_OPTIONS } from "../options.js";
import {
  bitsOf,
  checkDefinition,
  type Demand,
  demandsOf,
  directExpectation,
  type FunctionDefinition,
  radixOf,
} from "./definition.js";
import { planOutputs } from "./plan.js";

const MAX_NODES = 2 ** 21;
/** Diagrams up to this size are also tried in orders that may suit them badly. */
const MAX_REORDERED_BITS = 24;
const KINDS = { auto: ["bits", "edges"], cascade: ["bits"], "edge-valued": ["edges"] } as const;

/** In a `cascade` each output bit comes from one cell; `edge-valued` cells give shares to add up. */
export type CascadeArchitecture = "cascade" | "edge-valued";

/** A function, and how to build it. */
export interface CascadeOptions extends FunctionDefinition, CellOptions, CoreOptions {
  /** `auto`, the default, keeps the cheaper for the goal. */
  readonly architecture?: CascadeArchitecture | "auto";
}

/** A bit of an input port. */
type Bit = readonly [input: string, bit: number];

/**
 * A core for any function, as cascades of memories with at most `cellInputs` inputs.
 *
 * @example
 * ```ts
 * const remainder = lutCascade({
 *   inputs: [{ name: "x", bits: 16 }],
 *   outputs: [{ name: "r", bits: 3 }],
 *   compute: ([x]) => [x % 7],
 * });
 * ```
 */
export function lutCascade(options: CascadeOptions): Core {
  const { inputs, outputs, architecture = "auto" } = options;
  checkCoreOptions(options);
  checkOptions(CASCADE_OPTIONS, options);
  checkDefinition(options);
  const prices = pricesOf(options);
  const bits = inputs.flatMap((input) =>
    indices(bitsOf(input)).map((bit): Bit => [input.name, bit]),
  );
  const manager = new Manager({ variables: bits.length, maxNodes: MAX_NODES });
  // Bits of one weight side by side suit arithmetic; sifting repairs the rest as the diagrams grow.
  const interleaved = indices(bits.length).sort((a, b) => bits[a][1] - bits[b][1]);
  manager.setOrder(interleaved);
  manager.autoSift = true;
  const variables = manager.variables();
  const demands = demandsOf(
    options,
    inputs.map(({ name }) => variables.filter((_, at) => bits[at][0] === name)),
    manager,
  );
  manager.autoSift = false;
  manager.sift();
  const plain = bits.length <= MAX_REORDERED_BITS ? [interleaved, indices(bits.length)] : [];
  const orders = [manager.order(), ...plain].flatMap((order) => [order, order.toReversed()]);
  const network = planOutputs(
    { manager, prices, kinds: KINDS[architecture], orders },
    demands,
  )?.build();
  if (!network) {
    throw new LimitError(
      `no cascade of cells with ${prices.cellInputs} inputs was found for this function; allow more cell inputs`,
    );
  }
  const built = module(options.name ?? "lut_cascade", (m) => {
    const ports = new Map(
      inputs.map((input) => [input.name, m.input(input.name, uint(bitsOf(input)))]),
    );
    const wires = bits.flatMap(([name, bit]) => ports.get(name)?.bit(bit) ?? []);
    const { value } = buildNetwork(m, network, {
      inputs: wires,
      format: uint(demands.length),
      name: "cell",
    });
    outputs.forEach(({ name, bits: width }, at) => {
      m.output(name, value.slice(totalOf(outputs.slice(0, at).map(bitsOf)), width));
    });
  });
  const specification = tableSpecification(options, bits, demands);
  return pipelineCore(
    {
      module: built,
      specification,
      architecture: architecture === "auto" ? architectureOf(network) : architecture,
      summary: `${outputs.map(({ name }) => name).join(", ")} as a function of ${inputs.map(({ name }) => name).join(", ")}`,
      figures: figuresOf(network),
      pictures: () => [pictureOf(network, (at) => `${bits[at][0]}[${bits[at][1]}]`)],
      prove: (netlist, work) => prove(netlist, claimOf(options, bits, network), work),
    },
    options,
  );
}

function architectureOf({ cascades }: Network): CascadeArchitecture {
  const masks = cascades.flat().map(({ shares }) => shares.reduce((mask, share) => mask | share));
  const isDisjoint = masks.reduce((a, b) => a + b, 0n) === masks.reduce((a, b) => a | b, 0n);
  return isDisjoint ? "cascade" : "edge-valued";
}

function tableSpecification(
  definition: FunctionDefinition,
  bits: readonly Bit[],
  demands: readonly Demand[],
): FunctionSpecification {
  const { inputs, outputs, rows = [] } = definition;
  let end = 0;
  const words = outputs.map(({ name, bits: width }) => {
    end += width;
    return { name, own: demands.slice(end - width, end) };
  });
  const byDiagrams = (values: Values): Expectation => {
    const point = bits.map(([name, bit]) => ((values[name] >> BigInt(bit)) & 1n) === 1n);
    const wordOf = (word: readonly Bdd[]): bigint =>
      word.reduceRight((high, bit) => 2n * high + BigInt(bit.evaluate(point)), 0n);
    return Object.fromEntries(
      words.map(({ name, own }) => {
        const value = wordOf(own.map(({ on }) => on));
        return [name, { value, care: value | wordOf(own.map(({ off }) => off)) }];
      }),
    );
  };
  return {
    kind: "function",
    free: words
      .filter(({ own }) => own.every(({ on, off }) => on.isFalse && off.isFalse))
      .map(({ name }) => name),
    ranges: Object.fromEntries(
      inputs.map((input) => [input.name, { min: 0n, max: radixOf(input) - 1n }]),
    ),
    corners: rows.map((row) =>
      Object.fromEntries(inputs.map(({ name }, at) => [name, BigInt(row.inputs[at] ?? 0)])),
    ),
    expect: definition.diagrams ? byDiagrams : directExpectation(definition),
  };
}

function claimOf(
  definition: FunctionDefinition,
  bits: readonly Bit[],
  { cascades }: Network,
): Claim {
  const order = cascades.flat().flatMap(({ inputs }) => inputs.toReversed());
  return {
    statement: "equal to the function wherever that is specified",
    order: [...new Set(order)].map((at) => bits[at]),
    holds({ manager, inputs, outputs }) {
      const demands = demandsOf(
        definition,
        definition.inputs.map(({ name }) => inputs[name]),
        manager,
      );
      const results = definition.outputs.flatMap(({ name }) =>
        outputs[name].map((bit, at) => ({ bit, label: `${name}[${at}]` })),
      );
      return Object.fromEntries(
        results.map(({ bit, label }, at) => [
          label,
          bit.ite(demands[at].off, demands[at].on).not(),
        ]),
      );
    },
  };
}
