import type { Netlist, Node, NodeId } from "@lutsmith/netlist";
import { addressWidth, type Delays, isWiring } from "@lutsmith/netlist/internal";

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
  /** The signed operand widths of a hard multiplier, the wider first; absent if there are none. */
  readonly multiplierWidths?: readonly [number, number];
  delayNs(operation: Operation): number;
}

/** `isFitted` says that the netlist was built for a device, and so may hold rows of products. `rowNs` is what such a row adds to its adder's time. */
export type FittedModel = DelayModel & { readonly isFitted?: boolean; readonly rowNs?: number };

/** Whether a node makes a row of a product: a gated factor, or the signed choice between two such. */
export function isRow(netlist: Netlist, node: Node): boolean {
  const { nodes } = netlist;
  const operands = node.args.map((arg) => nodes[arg]);
  const isGated = operands.some(({ kind }) => kind === "repeat");
  if (node.kind === "or")
    return operands.every((each) => each.kind === "and" && isRow(netlist, each));
  if (node.kind === "xor")
    return (
      isGated && operands.some((each) => ["and", "or"].includes(each.kind) && isRow(netlist, each))
    );
  return node.kind === "and" && isGated;
}

/** Whether a node chooses between a sum and one of its operands, which the sum's own LUT does. */
function isAddOrPass({ nodes }: Netlist, { kind, args }: Node): boolean {
  return kind === "mux" && nodes[args[1]].kind === "add" && nodes[args[1]].args.includes(args[2]);
}

/** A table that would take longer than `tableBudgetNs` as logic goes to block RAM too. */
export function delaysOf(netlist: Netlist, model: FittedModel, tableBudgetNs = Infinity): Delays {
  const { nodes, memories } = netlist;
  const nodeNs = new Float64Array(nodes.length);
  const registered = new Uint8Array(nodes.length);
  const floating = new Uint8Array(nodes.length);
  const hasRows = model.isFitted === true || Boolean(netlist.splitMultipliers?.length);
  const rowNs = model.rowNs ?? model.delayNs({ kind: "mux", width: 1 });
  nodes.forEach((node, id) => {
    const operation = operationOf(netlist, node);
    const readsFloating = node.args.some((arg) => floating[arg]);
    if (isWiring(node) || (node.kind === "not" && readsFloating && model.isFitted))
      floating[id] = Number(readsFloating);
    else if (hasRows && isRow(netlist, node) && (node.kind !== "and" || !readsFloating))
      floating[id] = 1;
    else if (model.isFitted && isAddOrPass(netlist, node)) nodeNs[id] = 0;
    else if (operation) nodeNs[id] = model.delayNs(operation) + (readsFloating ? rowNs : 0);
    if (node.kind !== "read") return;
    const { contents, width, style } = memories[node.index];
    const isSlow = nodeNs[id] > Math.max(tableBudgetNs, model.blockRamNs);
    registered[id] = Number(
      style ? style === "block" : contents.length * width > model.blockRamBits || isSlow,
    );
  });
  return {
    nodeNs,
    registered,
    registeredNs: model.blockRamNs,
    floating,
    countsRegisters: model.isFitted,
  };
}

/** The longest path from a register or an input to a register or an output, registers included. */
export function criticalNs(netlist: Netlist, model: DelayModel): number {
  const { nodes, memories, registers } = netlist;
  const { nodeNs } = delaysOf(netlist, model);
  const isBlock = (id: NodeId): boolean => {
    const style = nodes[id].kind === "read" ? memories[nodes[id].index].style : undefined;
    return style === "block" || style === "registered";
  };
  const endNs = new Float64Array(nodes.length);
  const leavesBlock = new Uint8Array(nodes.length);
  let longestNs = 0;
  nodes.forEach((node, id) => {
    const { kind, args, index } = node;
    if (isBlock(id) || (kind === "slice" && leavesBlock[args[0]])) leavesBlock[id] = 1;
    if (kind === "delay") endNs[id] = leavesBlock[args[0]] ? model.blockRamNs : 0;
    else if (kind === "state") endNs[id] = isBlock(registers[index].next) ? model.blockRamNs : 0;
    else {
      const startNs = args.reduce((latest, arg) => Math.max(latest, endNs[arg]), 0);
      endNs[id] = startNs + (isBlock(id) ? 0 : nodeNs[id]);
    }
    longestNs = Math.max(longestNs, endNs[id]);
  });
  return model.registerNs + Math.max(longestNs, model.delayNs({ kind: "mux", width: 1 }));
}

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
