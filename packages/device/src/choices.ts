// What a request may ask of a device. It loads by itself, so that help texts need no netlist.
export { MAX_BLOCKS, MAX_LATENCY, type Target, TARGETS } from "./records/targets.js";
