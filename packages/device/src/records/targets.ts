/** The device families that Lutsmith has a record of. */
export const TARGETS = [
  "ice40",
  "ecp5",
  "xc7",
  "generic",
  "up5k",
  "xcup",
  "gowin",
  "cyclonev",
] as const;

/** A device family, or `generic` for a mid-range stand-in. */
export type Target = (typeof TARGETS)[number];

export const MAX_LATENCY = 1024;
export const MAX_BLOCKS = 2 ** 20;
