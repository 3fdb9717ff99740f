/**
 * PLA files, two-level minimisation, functional decomposition, and mapping to LUTs and PAL blocks.
 *
 * @module @lutsmith/logic
 */
export { Cover, type Literal, type Term } from "./cover/cover.js";
export { coverToBdds } from "./cover/diagrams.js";
export type { LogicFunction } from "./cover/function.js";
export { decompose, type DecomposeOptions, type Decomposition } from "./decompose/decompose.js";
export { type CuplOptions, writeCupl } from "./pal/cupl.js";
export type { Names } from "./io/names.js";
export { readPla } from "./io/read-pla.js";
export { writeBlif, writeEquations, type WriteOptions, writePla } from "./io/write.js";
export { estimateLuts, type LutMapping, type LutOptions, mapToLuts } from "./lut/map.js";
export { type Difference, findDifference } from "./minimize/check.js";
export type { Effort } from "./minimize/heuristic.js";
export { minimize, type MinimizeOptions } from "./minimize/minimize.js";
export { minimizeWithPhases, type PhasedCover } from "./minimize/phase.js";
export { buildLogic } from "./network/build.js";
export type { Gate, Network } from "./network/network.js";
export { palCircuit, type PalCore } from "./pal/core.js";
export { mapToPal, type PalArchitecture, type PalMapping, type PalOptions } from "./pal/map.js";
