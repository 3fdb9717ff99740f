/**
 * LUT cascades: chains of small memories that compute a function of many inputs.
 *
 * @module @lutsmith/cascade
 */
export { buildIndexCascade } from "./index-cascade/circuit.js";
export {
  type IndexCascade,
  type IndexCell,
  type IndexOptions,
  planIndexCascade,
} from "./index-cascade/plan.js";
export type { Cell, Network } from "./cells/network.js";
export type { CellOptions } from "./cells/price.js";
export type { Integer } from "@lutsmith/base";
export { buildWeightedSum } from "./sum/circuit.js";
export { bitCounter, weightedSum } from "./sum/core.js";
export { sumBounds, type SumBounds, sumMultiplicities, type SumPart } from "./sum/multiplicity.js";
export {
  planWeightedSum,
  type SumArchitecture,
  type SumOptions,
  type SumPlan,
  type SumStructure,
} from "./sum/plan.js";
export type { Term } from "./sum/terms.js";
export type { AddressCoreOptions } from "./address/core.js";
export type { Update } from "./address/editing.js";
export type { Write } from "./address/network.js";
export type { AddressArchitecture, AddressOptions } from "./address/plan.js";
export { addressGenerator, AddressTable } from "./address/table.js";
export { fir, type FirArchitecture, type FirOptions } from "./fir/core.js";
export { designFilter, type FilterDesign } from "./fir/design.js";
export { type CascadeArchitecture, type CascadeOptions, lutCascade } from "./function/core.js";
export type {
  FunctionDefinition,
  FunctionDiagrams,
  FunctionInput,
  FunctionRow,
} from "./function/definition.js";
export { type CoefficientOptions, readCoefficients } from "./read/coefficients.js";
export { type FunctionTableOptions, readFunctionTable } from "./read/function-table.js";
export type { KeyFormat } from "./read/key-formats.js";
export { type KeyList, type KeyOptions, readKeys } from "./read/keys.js";
