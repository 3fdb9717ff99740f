import type { Target } from "./choices.js";
import type { DelayModel, Operation } from "./delay-model.js";

/** A fabric in a few figures. Every time includes a typical wire to the cell. */
interface Fabric extends Omit<DelayModel, "delayNs"> {
  readonly lutInputs: number;
  readonly lutNs: number;
  /** Into a carry chain and out of it. */
  readonly adderNs: number;
  readonly carryNs: number;
  /** What each address bit beyond one LUT's adds to a table made of logic. */
  readonly addressBitNs: number;
  /** Through one hard multiplier, where there are any. */
  readonly multiplierNs: number;
}

const FABRICS: Readonly<Record<Target, Fabric>> = {
  // Set from nextpnr's results on the HX8K, with room for the longer wires of a large core.
  ice40: {
    registerNs: 1.2,
    blockRamBits: 4096,
    blockRamNs: 2.6,
    lutInputs: 4,
    lutNs: 1.6,
    adderNs: 1.6,
    carryNs: 0.135,
    addressBitNs: 1.2,
    multiplierNs: 0,
  },
  ecp5: {
    registerNs: 0.9,
    blockRamBits: 4096,
    blockRamNs: 6,
    multiplierWidths: [18, 18],
    lutInputs: 4,
    lutNs: 1.2,
    adderNs: 1.9,
    carryNs: 0.04,
    addressBitNs: 0.6,
    multiplierNs: 6,
  },
  xc7: {
    registerNs: 0.7,
    blockRamBits: 4096,
    blockRamNs: 2.3,
    multiplierWidths: [25, 18],
    lutInputs: 6,
    lutNs: 0.7,
    adderNs: 1.2,
    carryNs: 0.03,
    addressBitNs: 0.35,
    multiplierNs: 3.8,
  },
  generic: {
    registerNs: 0.8,
    blockRamBits: 4096,
    blockRamNs: 1.8,
    multiplierWidths: [18, 18],
    lutInputs: 6,
    lutNs: 0.6,
    adderNs: 0.9,
    carryNs: 0.03,
    addressBitNs: 0.3,
    multiplierNs: 3.6,
  },
};

/** The clock to aim for when none is asked for. */
export const DEFAULT_MHZ: Readonly<Record<Target, number>> = {
  ice40: 80,
  ecp5: 125,
  xc7: 200,
  generic: 200,
};

export function modelOf(target: Target): DelayModel {
  const fabric = FABRICS[target];
  return { ...fabric, delayNs: (operation) => delayIn(fabric, operation) };
}

function delayIn(fabric: Fabric, operation: Operation): number {
  const { lutInputs, lutNs, adderNs, carryNs } = fabric;
  switch (operation.kind) {
    case "gate":
      // Several gates in a row share a LUT.
      return lutNs / (lutInputs / 2);
    case "mux":
      return lutNs;
    case "add":
    case "less":
      return adderNs + operation.width * carryNs;
    case "equal":
      return lutNs * Math.max(1, Math.ceil(Math.log(2 * operation.width) / Math.log(lutInputs)));
    case "shift":
      return lutNs * Math.ceil(operation.amountWidth / (lutInputs >= 6 ? 2 : 1));
    case "multiply":
      return productNs(fabric, operation.widths);
    case "table":
      return lutNs + fabric.addressBitNs * Math.max(operation.addressWidth - lutInputs, 0);
  }
}

function productNs(fabric: Fabric, widths: readonly [number, number]): number {
  const [narrow, wide] = widths.toSorted((a, b) => a - b);
  const sumNs = fabric.adderNs + (narrow + wide) * fabric.carryNs;
  if (!fabric.multiplierWidths) {
    // A row of gates, a tree of full adders, and one carry chain.
    const levels = Math.ceil(Math.log(Math.max(narrow / 2, 1)) / Math.log(1.5));
    return fabric.lutNs * (1 + levels) + sumNs;
  }
  const [long, short] = fabric.multiplierWidths;
  const blocks = Math.ceil(wide / long) * Math.ceil(narrow / short);
  return fabric.multiplierNs + Math.ceil(Math.log2(blocks)) * sumNs;
}
