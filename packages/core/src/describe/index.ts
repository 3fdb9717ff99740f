/**
 * How a generator describes itself. It loads no netlist, so a list of generators is quick to read.
 *
 * @module @lutsmith/core/describe
 */
export {
  CORE_OPTIONS,
  defineGenerator,
  type FrontEnd,
  type Generator,
  type OptionValues,
} from "./generator.js";
export {
  architecture,
  argument,
  choice,
  file,
  type FileContents,
  flag,
  type InputFile,
  integer,
  type JsonSchema,
  list,
  type Option,
  type Options,
  type OptionTraits,
  positive,
  repeated,
  required,
  text,
  whole,
} from "./option.js";
