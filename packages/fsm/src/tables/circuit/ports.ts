import { valueOf } from "@lutsmith/logic/internal";
import { module, uint, type Values } from "@lutsmith/netlist";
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

/** Throws, before any search, for a signal whose name cannot be a port's. */
export function checkPorts(machine: Machine, name: string): void {
  module(name, (m) => {
    for (const bus of busesOf(machine, "inputs")) m.input(bus.name, uint(bus.width));
    for (const bus of busesOf(machine, "outputs")) m.output(bus.name, m.constant(0, uint(1)));
  });
}

/** The columns of a cube as the values of ports. */
export function valuesOf(buses: readonly Bus[], cube: string): Values {
  return Object.fromEntries(
    buses.map(({ name, start, width }) => [name, valueOf(cube.slice(start, start + width))]),
  );
}
