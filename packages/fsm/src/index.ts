/**
 * State machines: KISS2 files, a typed builder, minimisation, and small, proved circuits.
 *
 * @module @lutsmith/fsm
 */
export { fsm, type FsmCore } from "./tables/core.js";
export { type FaultCoverage, type FaultOptions, injectFaults } from "./tables/faults.js";
export { type Kiss2, readKiss2 } from "./tables/io/read-kiss2.js";
export { writeDot, writeKiss2 } from "./tables/io/write.js";
export {
  type Assignment,
  type Branch,
  type Condition,
  defineMachine,
  type MachineDescription,
  type StateDescription,
} from "./tables/machine/builder.js";
export { isMoore, removeUnreachable, toMealy, toMoore } from "./tables/machine/convert.js";
export {
  type CompareOptions,
  type Difference,
  findDifference,
} from "./tables/machine/difference.js";
export { MachineInterpreter } from "./tables/machine/interpreter.js";
export type { Machine, Transition } from "./tables/machine/machine.js";
export { minimizeStates } from "./tables/machine/minimize.js";
export type { Encoding, FsmArchitecture, FsmOptions } from "./tables/options.js";

// Algorithmic state machines and microprogram control units.
export {
  type ChartDescription,
  defineChart,
  type VertexDescription,
} from "./charts/read/builder.js";
export type { Chart, Declaration, Flow, Transfer, Vertex } from "./charts/chart/chart.js";
export { combineCharts, restrictChart } from "./charts/change/combine.js";
export type { Datapath, Multiplexer } from "./charts/circuit/connections.js";
export { asm, type AsmCore } from "./charts/core.js";
export type { BinaryOperator, Expression } from "./charts/chart/expression.js";
export { ChartInterpreter } from "./charts/chart/interpreter.js";
export { chartToMachine, findChartDifference } from "./charts/change/machines.js";
export { minimizeChart } from "./charts/change/minimize.js";
export type { AsmArchitecture, AsmOptions } from "./charts/options.js";
export { readChart } from "./charts/read/read.js";
export { extractSubchart, includeSubcharts } from "./charts/chart/subcharts.js";
export { chartPictures, writeChart } from "./charts/change/write.js";
export type { MicroprogramStructure } from "./charts/microprogram/structures.js";
