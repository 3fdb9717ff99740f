/**
 * Petri nets: PNML and PNSF2, symbolic analysis, and logic controllers.
 *
 * @module @lutsmith/petri
 */
export { analyze, type AnalyzeOptions } from "./analysis/analyze.js";
export { type ReachabilityGraph, reachabilityGraph } from "./analysis/explicit.js";
export type { Analysis, Property, Witness } from "./analysis/findings.js";
export { readNet } from "./io/read.js";
export type { NetReadOptions } from "./io/read-pnml.js";
export { writePnml } from "./io/write-pnml.js";
export { writePnsf2 } from "./io/write-pnsf2.js";
export {
  type Arc,
  type Arcs,
  type Marking,
  type Net,
  type NetDescription,
  defineNet,
  type Place,
  type PlaceDescription,
  type Transition,
  type TransitionDescription,
} from "./net.js";
export { netPicture, type PictureOptions } from "./picture.js";
export { type Component, type Concurrency, concurrency } from "./structure/components.js";
export {
  type PlaceInvariant,
  placeInvariants,
  transitionInvariants,
  type Weights,
} from "./structure/invariants.js";
export { macroplaces } from "./structure/macroplaces.js";
export { siphons, traps } from "./structure/siphons.js";
export { fire, initialMarking, isEnabled, type Step, step } from "./token-game.js";
export type { Conflict } from "./circuit/conflicts.js";
export {
  type PetriArchitecture,
  type PetriController,
  type PetriControllerOptions,
  petriController,
} from "./circuit/controller.js";
export type { Excitation } from "./circuit/netlist.js";
