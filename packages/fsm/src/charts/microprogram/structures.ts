/** The choices in which microprogram control units differ. */
export interface Choices {
  /** What tells the addressing logic which chain has ended. */
  readonly identity: "chain" | "address" | "low bits" | "class field" | "extra word";
  /** The address is the chain's code beside the place in the chain. */
  readonly sharing?: boolean;
  /** A table turns that address into one of the least width. */
  readonly converter?: boolean;
  /** The logic gives only the number of a chain's entry, or of a branch within the class. */
  readonly decoder?: "entry" | "branch";
}

/**
 * BS to CD are from Wiśniewski and Barkalov, "Structural decomposition of microprogrammed
 * controllers" (2009). U1 to U3 are from Titarenko and Bieganowski, "Optimization of compositional
 * microprogram control unit by modification of microinstruction format" (2009). BD is our own.
 */
export const STRUCTURES = {
  BS: { identity: "chain" },
  MM: { identity: "address" },
  FD: { identity: "address", decoder: "entry" },
  OI: { identity: "low bits" },
  OD: { identity: "low bits", decoder: "entry" },
  SC: { identity: "chain", sharing: true },
  SD: { identity: "chain", sharing: true, decoder: "entry" },
  CA: { identity: "chain", sharing: true, converter: true },
  CD: { identity: "chain", sharing: true, converter: true, decoder: "entry" },
  U1: { identity: "address" },
  U2: { identity: "extra word" },
  U3: { identity: "class field" },
  BD: { identity: "class field", decoder: "branch" },
} as const satisfies Record<string, Choices>;

/** A structure of a microprogram control unit. The manual describes each. */
export type MicroprogramStructure = keyof typeof STRUCTURES;
