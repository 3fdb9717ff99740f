/**
 * State machines: KISS2 files, a typed builder, minimisation, and small, proved circuits.
 *
 * @module @lutsmith/fsm
 */
export { fsm, type FsmCore } from "./core.js";
export { type FaultCoverage, type FaultOptions, injectFaults } from "./faults.js";
export { type Kiss2, readKiss2 } from "./io/read-kiss2.js";
export { writeDot, writeKiss2 } from "./io/write.js";
export {
  type Assignment,
  type Branch,
  type Condition,
  defineMachine,
  type MachineDescription,
  type StateDescription,
} from "./machine/builder.js";
export { isMoore, removeUnreachable, toMealy, toMoore } from "./machine/convert.js";
export { type CompareOptions, type Difference, findDifference } from "./machine/difference.js";
export { MachineInterpreter } from "./machine/interpreter.js";
export type { Machine, Transition } from "./machine/machine.js";
export { minimizeStates } from "./machine/minimize.js";
export type { Encoding, FsmArchitecture, FsmOptions } from "./options.js";

// Algorithmic state machines and microprogram control units.
export { type ChartDescription, defineChart, type VertexDescription } from "./asm/builder.js";
export type { Chart, Declaration, Flow, Transfer, Vertex } from "./asm/chart.js";
export { combineCharts, restrictChart } from "./asm/combine.js";
export type { Datapath, Multiplexer } from "./asm/connections.js";
export { asm, type AsmCore } from "./asm/core.js";
export type { BinaryOperator, Expression } from "./asm/expression.js";
export { ChartInterpreter } from "./asm/interpreter.js";
export { chartToMachine, findChartDifference } from "./asm/machines.js";
export { minimizeChart } from "./asm/minimize.js";
export type { AsmArchitecture, AsmOptions } from "./asm/options.js";
export { readChart } from "./asm/read.js";
export { extractSubchart, includeSubcharts } from "./asm/subcharts.js";
export { chartPictures, writeChart } from "./asm/write.js";
export type { MicroprogramStructure } from "./microprogram/structures.js";
