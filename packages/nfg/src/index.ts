/**
 * Numerical function generators: verified fixed-point circuits for a formula.
 *
 * @module @lutsmith/nfg
 */
export { type Alternative, type Exploration, exploreNfg } from "./explore.js";
export { nfg } from "./nfg.js";
export type { Point } from "@lutsmith/real";
export type {
  ExactInput,
  Input,
  NfgArchitecture,
  NfgOptions,
  Segmentation,
} from "./request/options.js";
export {
  compileImage,
  type Image,
  type ImageOptions,
  type Reloadable,
  reloadableNfg,
  type ReloadableOptions,
} from "./reloadable/reloadable.js";
