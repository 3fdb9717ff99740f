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
export { Interpreter } from "./machine/interpreter.js";
export type { Machine, Transition } from "./machine/machine.js";
export { minimizeStates } from "./machine/minimize.js";
export type { Encoding, FsmArchitecture, FsmOptions } from "./options.js";
