/**
 * Netlists, pipelining, simulation, verification, and Verilog and VHDL output.
 *
 * @module @lutsmith/hdl
 */
export { Builder, module } from "./build/builder.js";
export { type Operand, Signal } from "./build/signal.js";
export type { Enable, Ram, RamOptions, Register, RegisterOptions, Rom } from "./build/storage.js";
export { bundle, type Bundle, type BundleOptions } from "./bundle/bundle.js";
export { describeReport } from "./bundle/describe.js";
export { type MemoryReport, type Report, resourcesOf, type Synthesis } from "./bundle/report.js";
export type { Clock, Core, Timing, WorkOptions } from "./core/core.js";
export {
  checkCoreOptions,
  type CoreDescription,
  type CoreOptions,
  machineCore,
  pipelineCore,
  streamCore,
} from "./core/create.js";
export { Pacer } from "./core/pacer.js";
export type {
  Bars,
  DirectedGraph,
  GraphEdge,
  GraphNode,
  HeatMap,
  Picture,
  PlaneMap,
  Plot,
  Rectangle,
  RectangleMap,
  Series,
} from "./core/picture.js";
export { Random } from "./core/random.js";
export type {
  Acceptable,
  Expectation,
  FunctionSpecification,
  InputRules,
  MachineSpecification,
  Screening,
  Specification,
} from "./core/specification.js";
export {
  EXHAUSTIVE_BY_DEFAULT,
  obstacleToExhaustive,
  type PartVerification,
  type Verification,
  verify,
  type VerifyOptions,
  verifyPart,
} from "./core/verify.js";
export { type Page, type PageTable, picturePage } from "./draw/page.js";
export { TABLE_FORMATS, type TableFormat } from "./emit/tables.js";
export type { VectorOptions } from "./emit/vectors.js";
export { type Files, toVerilog } from "./emit/verilog.js";
export { toVhdl } from "./emit/vhdl.js";
export { checkChoice, CheckError, checkWhole, InputError, LimitError, quote } from "./errors.js";
export {
  bitLength,
  bitsFor,
  type Format,
  formatFor,
  type Range,
  rangeOf,
  sfixed,
  sint,
  ufixed,
  uint,
} from "./netlist/format.js";
export type { Module, Port } from "./netlist/module.js";
export { identifierFrom } from "./netlist/names.js";
export { ParseError, type Place, type ReadOptions, type Source, textOf } from "./source.js";
export type { DelayModel, Operation } from "./pipeline/delay-model.js";
export { pipeline, type PipelineOptions } from "./pipeline/pipeline.js";
export {
  type Claim,
  type Counterexample,
  type Proof,
  ProofError,
  type ProveOptions,
  type SymbolicCircuit,
  type SymbolicStep,
  type Words,
} from "./prove/claim.js";
export { isMultilinear } from "./prove/multilinear.js";
export { prove } from "./prove/prove.js";
export { type StepperOptions, symbolicStepper, type SymbolicStepper } from "./prove/stepper.js";
export type { AxisField } from "./stream/axis.js";
export { type Target, TARGETS } from "./pipeline/targets.js";
export {
  type Column,
  type Inputs,
  type PackedColumn,
  Simulator,
  type Values,
} from "./simulate/simulator.js";
export { toVcd } from "./simulate/vcd.js";
