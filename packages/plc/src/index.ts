/**
 * An event-driven programmable logic controller: instruction lists, an interpreter and a processor.
 *
 * @module @lutsmith/plc
 */
export { type Block, blocksOf } from "./program/blocks.js";
export { plcController, type PlcControllerOptions } from "./controller.js";
export { changeDetector, type DetectorOptions } from "./detector.js";
export { ProgramInterpreter } from "./program/interpreter.js";
export type { PlcArchitecture } from "./plan/plan.js";
export type { Instruction, Operation, Program, Variable, VariableKind } from "./program/program.js";
export { type ProgramReadOptions, readProgram } from "./read/read.js";
export type { MemoryStyle } from "./circuit/watch.js";
