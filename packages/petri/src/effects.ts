import type { Net, Transition } from "./net.js";

/** All that a transition needs and does at one place. */
export interface Effect {
  readonly place: number;
  min: number;
  max: number;
  add: number;
}

export function effectsOf({ consumes, produces, tests, inhibitors }: Transition): Effect[] {
  const effects = new Map<number, Effect>();
  const at = (place: number): Effect => {
    const effect = effects.get(place) ?? { place, min: 0, max: Infinity, add: 0 };
    effects.set(place, effect);
    return effect;
  };
  for (const { place, weight } of consumes) Object.assign(at(place), { min: weight, add: -weight });
  for (const { place, weight } of produces) at(place).add += weight;
  for (const { place, weight } of tests) at(place).min = Math.max(at(place).min, weight);
  for (const { place, weight } of inhibitors) at(place).max = weight - 1;
  return [...effects.values()];
}

/** A row of a sparse matrix: its entries that are not 0, by column. */
export type Row = ReadonlyMap<number, number>;

/** The incidence matrix, with a row for each place or for each transition. */
export function incidence(net: Net, rows: "places" | "transitions"): Row[] {
  const matrix = net[rows].map(() => new Map<number, number>());
  net.transitions.forEach((transition, index) => {
    for (const { place, add } of effectsOf(transition).filter((effect) => effect.add !== 0)) {
      if (rows === "places") matrix[place].set(index, add);
      else matrix[index].set(place, add);
    }
  });
  return matrix;
}
