/**
 * A circuit together with what it must do: interfaces, verification and proofs.
 *
 * @module @lutsmith/core
 */
export type { Clock, Core, Timing } from "./core.js";
export {
  checkCoreOptions,
  type CoreDescription,
  type CoreOptions,
  machineCore,
  pipelineCore,
  streamCore,
} from "./create.js";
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
} from "./picture.js";
export type {
  Acceptable,
  Expectation,
  FunctionSpecification,
  InputRules,
  MachineSpecification,
  Screening,
  Specification,
} from "./specification.js";
export {
  EXHAUSTIVE_BY_DEFAULT,
  type PartVerification,
  type Verification,
  verify,
  type VerifyOptions,
  verifyPart,
} from "./verify/verify.js";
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
