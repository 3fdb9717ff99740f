/**
 * An event-driven programmable logic controller: instruction lists, an interpreter and a processor.
 *
 * @module @lutsmith/plc
 */
export { type Block, blocksOf } from "./blocks.js";
export { type ControllerOptions, plcController } from "./controller.js";
export { changeDetector, type DetectorOptions } from "./detector.js";
export { Interpreter } from "./interpreter.js";
export type { Architecture } from "./plan.js";
export type { Instruction, Operation, Program, Variable, VariableKind } from "./program.js";
export { type ReadOptions, readProgram } from "./read.js";
export type { MemoryStyle } from "./watch.js";
