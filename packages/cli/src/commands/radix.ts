import type { Command } from "commander";
import { addRadix } from "./radix/radix.js";
import { addRns } from "./radix/rns.js";

/** Adds `radix` and `rns`. */
export function addRadixCommands(program: Command): void {
  addRadix(program);
  addRns(program);
}
