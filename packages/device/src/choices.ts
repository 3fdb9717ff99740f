// What a request may ask of a device. It loads by itself, so that help texts need no netlist.

/** The device families that the pipelining pass has a delay model of. */
export const TARGETS = ["ice40", "ecp5", "xc7", "generic"] as const;

/** A device family: Lattice iCE40 HX, Lattice ECP5, AMD 7 series, or a mid-range stand-in. */
export type Target = (typeof TARGETS)[number];

export const MAX_LATENCY = 1024;
