import { addressWidth, type Netlist } from "../netlist/module.js";
import { isWiring, type Node } from "../netlist/node.js";

/** A piece of logic, as a delay model sees it. */
export type Operation =
  | { readonly kind: "gate" | "mux" | "add" | "equal" | "less"; readonly width: number }
  | { readonly kind: "shift"; readonly width: number; readonly amountWidth: number }
  | { readonly kind: "multiply"; readonly widths: readonly [number, number] }
  | { readonly kind: "table"; readonly width: number; readonly addressWidth: number };

/** What the pipelining pass believes about a device. */
export interface DelayModel {
  /** Clock-to-output plus setup: the part of each cycle that logic cannot use. */
  readonly registerNs: number;
  /** A ROM with more bits than this gets a register straight after it, as block RAM needs. */
  readonly blockRamBits: number;
  /** How much later than a flip-flop's the output of a block RAM is valid. */
  readonly blockRamNs: number;
  delayNs(operation: Operation): number;
}

const LUT_NS = 0.6;
const CARRY_NS = 0.03;

/** A mid-range device with six-input LUTs, carry chains and 18-bit multipliers. */
export const GENERIC_DELAYS: DelayModel = {
  registerNs: 0.8,
  blockRamBits: 4096,
  blockRamNs: 1.8,
  delayNs(operation) {
    switch (operation.kind) {
      case "gate":
        return LUT_NS / 3;
      case "mux":
        return LUT_NS;
      case "add":
      case "less":
        return 1.5 * LUT_NS + operation.width * CARRY_NS;
      case "equal":
        return LUT_NS * Math.max(1, Math.ceil(Math.log(2 * operation.width) / Math.log(6)));
      case "shift":
        return LUT_NS * Math.ceil(operation.amountWidth / 2);
      case "multiply":
        return 1 + 1.3 * operation.widths.reduce((sum, width) => sum + Math.ceil(width / 18), 0);
      case "table":
        return LUT_NS * (1 + Math.ceil(Math.max(operation.addressWidth - 6, 0) / 2));
    }
  },
};

/** The logic in a node; wiring, ports and registers have none. */
export function operationOf(netlist: Netlist, node: Node): Operation | undefined {
  if (isWiring(node)) return undefined;
  const { width } = node;
  const [first, second] = node.args.map((arg) => netlist.nodes[arg].width);
  switch (node.kind) {
    case "not":
    case "and":
    case "or":
    case "xor":
      return { kind: "gate", width };
    case "mux":
      return { kind: "mux", width };
    case "add":
    case "sub":
      return { kind: "add", width };
    case "eq":
      return { kind: "equal", width: first };
    case "lt":
    case "ltSigned":
      return { kind: "less", width: first };
    case "shiftLeft":
    case "shiftRight":
    case "shiftRightSigned":
      return { kind: "shift", width, amountWidth: second };
    case "mul":
    case "mulSigned":
      return { kind: "multiply", widths: [first, second] };
    case "read":
      return { kind: "table", width, addressWidth: addressWidth(netlist.memories[node.index]) };
    default:
      return undefined;
  }
}
