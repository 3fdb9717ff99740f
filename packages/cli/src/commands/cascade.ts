import type { Command } from "commander";
import { addAddress } from "./cascade/address.js";
import { addFir } from "./cascade/fir.js";
import { addFunction } from "./cascade/function.js";
import { addWeightedSum } from "./cascade/weighted-sum.js";

export function addCascadeCommands(program: Command): void {
  for (const add of [addAddress, addFunction, addFir, addWeightedSum]) add(program);
}
