/**
 * A core as files: Verilog, VHDL, testbenches, models and a datasheet. It also passes on all of
 * `@lutsmith/netlist`, `@lutsmith/device` and `@lutsmith/core`, so that one import serves.
 *
 * @module @lutsmith/hdl
 */
export {
  bitLength,
  bitsFor,
  checkChoice,
  CheckError,
  checkWhole,
  InputError,
  LimitError,
  Pacer,
  ParseError,
  type Place,
  quote,
  Random,
  type ReadOptions,
  type Source,
  textOf,
  type WorkOptions,
} from "@lutsmith/base";
export * from "@lutsmith/core";
export * from "@lutsmith/device";
export * from "@lutsmith/netlist";
export { bundle, type Bundle, type BundleOptions } from "./bundle/bundle.js";
export { describeReport } from "./bundle/describe.js";
export type { Report, Synthesis } from "./bundle/report.js";
export { type Page, type PageTable, picturePage } from "./draw/page.js";
export { TABLE_FORMATS, type TableFormat } from "./emit/tables.js";
export type { VectorOptions } from "./emit/vectors.js";
export { type Files, toVerilog } from "./emit/verilog.js";
export { toVhdl } from "./emit/vhdl.js";
export { toVcd } from "./emit/vcd.js";
