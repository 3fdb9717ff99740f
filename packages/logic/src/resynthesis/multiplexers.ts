// A table too long to search often has a small decision diagram, as a counter's does.
import { indices, LimitError } from "@lutsmith/base";
import { type Bdd, Manager } from "@lutsmith/dd";
import type { Literal } from "../cover/cover.js";
import { coverToBdds } from "../cover/diagrams.js";
import type { Gate, Network } from "../network/network.js";
import { functionOf, type Table } from "./table.js";

const MAX_INPUTS = 32;
const MAX_OUTPUTS = 256;
const MAX_NODES = 2 ** 20;

/** A multiplexer for each node of the table's decision diagram, unless that is too large to build. */
export function multiplexersOf(table: Table): Network | undefined {
  if (table.inputs > MAX_INPUTS || table.outputs > MAX_OUTPUTS) return undefined;
  try {
    return networkOf(table.inputs, diagramsOf(table));
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

function diagramsOf(table: Table): Bdd[] {
  const manager = new Manager({ variables: table.inputs, maxNodes: MAX_NODES });
  // The state comes last in a row, and decides which inputs matter.
  manager.setOrder(indices(table.inputs).reverse());
  const { on, off = on.select([]) } = functionOf(table);
  const outputs = manager.scope(() => {
    const [ones, zeros] = [on, off].map((each) => coverToBdds(each, manager, manager.variables()));
    return ones.map((one, at) => one.restrict(one.or(zeros[at])));
  });
  manager.sift();
  return outputs;
}

function networkOf(inputs: number, outputs: readonly Bdd[]): Network {
  const gates: Gate[] = [{ terms: [] }];
  const literals = new Map<number, Literal>();
  const literalOf = (f: Bdd): Literal => {
    if (f.topVariable === undefined) return 2 * inputs + Number(f.isTrue);
    let literal = literals.get(f.id);
    if (literal === undefined) {
      const terms = [
        [2 * f.topVariable + 1, literalOf(f.low)],
        [2 * f.topVariable, literalOf(f.high)],
      ];
      literal = 2 * (inputs + gates.push({ terms }) - 1);
      literals.set(f.id, literal).set(f.not().id, literal + 1);
    }
    return literal;
  };
  return { inputs, outputs: outputs.map(literalOf), gates };
}
