/**
 * Decision diagrams: BDD, ZDD, MTBDD, BMD, EVBDD, MDD and EVMDD.
 *
 * @module @lutsmith/dd
 */
export { Bdd, type ByVariable, type CoverOptions, type SampleOptions } from "./bdd/bdd.js";
export type { Cube } from "./bdd/cover.js";
export { BinaryDiagram } from "./binary-diagram.js";
export { colorGraph, type Coloring } from "./coloring.js";
export { columnMultiplicities, columnMultiplicity, decompositionChart } from "./columns/chart.js";
export type { Chart, ChartOptions, Column } from "./columns/chart.js";
export { Diagram } from "./diagram.js";
export { InputError, LimitError, ParseError } from "@lutsmith/base";
export { Evmdd, type EvmddEdge, type EvmddNode } from "./evmdd/evmdd.js";
export type { EvmddOptions } from "./evmdd/merge-levels.js";
export type { Range } from "./integer/arithmetic.js";
export { IntegerFactory } from "./integer/factory.js";
export { IntegerDiagram } from "./integer/integer-diagram.js";
export { Bmd, Evbdd, Mtbdd } from "./integer/kinds.js";
export type { Loaded, LoadOptions, Place } from "./io/archive.js";
export { fromDddmp } from "./io/dddmp-read.js";
export { toDddmp } from "./io/dddmp-write.js";
export { toDot } from "./io/dot.js";
export { load, save } from "./io/json.js";
export type { AnyDiagram, Named } from "./io/named.js";
export type { Source } from "@lutsmith/base";
export { Manager, type ManagerOptions, type Statistics } from "./manager.js";
export type { MddEvent, Update } from "./mdd/events.js";
export { MddFactory } from "./mdd/factory.js";
export { Mdd, type ReachOptions } from "./mdd/mdd.js";
export { type MonotoneClass, monotoneNodeBound } from "./monotone.js";
export type { SiftOptions } from "./reorder/sift.js";
export type { BinaryKind } from "./rules/rules.js";
export type { Assignment, Bit, Variable } from "./variables.js";
export { ZddFactory } from "./zdd/factory.js";
export { Zdd } from "./zdd/zdd.js";
