import type { DelayModel, Operation } from "./delay-model.js";
import type { Device } from "../records/device.js";

/** A table with more bits goes to block RAM where nothing else decides. */
const BLOCK_RAM_BITS = 4096;

type Fabric = Device["delays"] &
  Pick<DelayModel, "multiplierWidths"> & { readonly lutInputs: number };

export function modelOf({ delays, lutInputs, dsp }: Device): DelayModel {
  const fabric = { ...delays, lutInputs, multiplierWidths: dsp?.widths };
  return {
    ...fabric,
    blockRamBits: BLOCK_RAM_BITS,
    delayNs: (operation) => delayIn(fabric, operation),
  };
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
