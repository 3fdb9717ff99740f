// Builds each product from DSP blocks or from rows in logic, whichever the goal finds cheaper.
import {
  type Graph,
  type Netlist,
  type Node,
  type NodeId,
  rewrite,
  type Signal,
} from "@lutsmith/netlist";
import { trim } from "@lutsmith/netlist/internal";
import { allocate, type Choice, type DeviceGoal } from "../cost/goal.js";
import { dspsFor, productLuts, rowsOn } from "../cost/parts.js";
import type { Device } from "../records/device.js";
import { blocks, factorsOf, isConstant, signedDigits, wordOf } from "../timing/split-products.js";
import { productInRows } from "./rows.js";

export const isProduct = ({ kind }: Node): boolean => kind === "mul" || kind === "mulSigned";

export function fitProducts(netlist: Netlist, { device, dsps }: DeviceGoal): Netlist {
  if (!netlist.nodes.some(isProduct)) return netlist;
  const tiled = dsps.most > 0 ? inTiles(netlist, device) : netlist;
  const choices = new Map<NodeId, Choice>();
  rewrite(tiled, (graph, node, args, id) => {
    if (isProduct(node)) choices.set(id, choiceOf(factorsOf(graph, node, args), device));
    return undefined;
  });
  const inDsps = allocate([...choices.values()], dsps);
  const kept = new Set([...choices].filter(([, choice]) => inDsps.has(choice)).map(([id]) => id));
  const splitMultipliers = [...(netlist.splitMultipliers ?? [])];
  const fitted = rewrite(tiled, (graph, node, args, id) => {
    if (!isProduct(node) || kept.has(id)) return undefined;
    const [wide, narrow] = factorsOf(graph, node, args);
    const [least, most] = args.map((arg) => graph.widthOf(arg)).sort((a, b) => a - b);
    splitMultipliers.push([least, most]);
    return inLogic(graph, wide, narrow, node.width, device);
  });
  return trim({ ...fitted, splitMultipliers });
}

/** Synthesis would cut a wide product in its own way, and no budget could then be sure. */
function inTiles(netlist: Netlist, device: Device): Netlist {
  return rewrite(netlist, (graph, node, args) => {
    if (!isProduct(node) || !device.dsp) return undefined;
    const [wide, narrow] = factorsOf(graph, node, args);
    const { blocks: count, luts } = choiceOf([wide, narrow], device);
    if (count === 1 || count === Infinity || luts === 0) return undefined;
    return wordOf(blocks(wide, narrow, device.dsp.widths), node.width);
  });
}

function choiceOf([wide, narrow]: readonly Signal[], device: Device): Choice {
  const isPlain = device.dsp?.takesUnsigned && !wide.signed && !narrow.signed;
  const [a, b] = [wide, narrow].map(({ width, signed }) => width + Number(!signed && !isPlain));
  const luts = isConstant(narrow)
    ? (signedDigits(wide, narrow.range.min).length - 1) * (wide.width + 1)
    : productLuts(wide.width, narrow.width, device);
  return { luts, blocks: dspsFor(a, b, device) };
}

function inLogic(
  graph: Graph,
  wide: Signal,
  narrow: Signal,
  width: number,
  device: Device,
): NodeId {
  if (isConstant(narrow)) return wordOf(signedDigits(wide, narrow.range.min), width);
  return graph.resizeSigned(
    productInRows(graph, wide, narrow, { bits: rowsOn(device).bits, dropped: 0 }),
    width,
  );
}
