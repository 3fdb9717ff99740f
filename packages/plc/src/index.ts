/**
 * An event-driven programmable logic controller: instruction lists, an interpreter and a processor.
 *
 * @module @lutsmith/plc
 */
export { type Block, blocksOf } from "./blocks.js";
export { type PlcControllerOptions, plcController } from "./controller.js";
export { changeDetector, type DetectorOptions } from "./detector.js";
export { ProgramInterpreter } from "./interpreter.js";
export type { PlcArchitecture } from "./plan.js";
export type { Instruction, Operation, Program, Variable, VariableKind } from "./program.js";
export { type ProgramReadOptions, readProgram } from "./read.js";
export type { MemoryStyle } from "./watch.js";
