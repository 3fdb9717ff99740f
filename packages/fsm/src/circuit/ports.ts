import type { Values } from "@lutsmith/hdl";
import { valueOf } from "../machine/cubes.js";
import type { Machine } from "../machine/machine.js";

/** A port, which holds the columns from `start` on, the leftmost as its top bit. */
export interface Bus {
  readonly name: string;
  readonly start: number;
  readonly width: number;
}

export function busesOf(machine: Machine, side: "inputs" | "outputs"): Bus[] {
  const names = machine[side];
  if (machine.ports === "named") return names.map((name, start) => ({ name, start, width: 1 }));
  const name = side === "inputs" ? "x" : "y";
  return names.length > 0 ? [{ name, start: 0, width: names.length }] : [];
}

/** The columns of a cube as the values of ports. */
export function valuesOf(buses: readonly Bus[], cube: string): Values {
  return Object.fromEntries(
    buses.map(({ name, start, width }) => [name, valueOf(cube.slice(start, start + width))]),
  );
}
