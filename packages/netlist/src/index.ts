/**
 * A read-only netlist, with its fixed-point builder and its simulator.
 *
 * @module @lutsmith/netlist
 */
export { Builder, module } from "./build/builder.js";
export { type Operand, Signal } from "./build/signal.js";
export type { Enable, Ram, RamOptions, Register, RegisterOptions, Rom } from "./build/storage.js";
export {
  type Format,
  formatFor,
  type Range,
  rangeOf,
  sfixed,
  sint,
  ufixed,
  uint,
} from "./graph/format.js";
export {
  type MemoryCell,
  type Module,
  moduleOf,
  type Netlist,
  type Port,
  type RegisterCell,
  type Terminal,
  type WritePort,
} from "./graph/module.js";
export { identifierFrom } from "./graph/names.js";
export {
  type Column,
  type Inputs,
  type PackedColumn,
  Simulator,
  type Values,
} from "./simulate/simulator.js";
export { Graph } from "./graph/graph.js";
export { type Node, NODE_KINDS, type NodeId, type NodeKind } from "./graph/node.js";
export { rewrite, type Rule, withoutStages } from "./graph/rewrite.js";
