import { InputError, quote } from "@lutsmith/base";
import type { Bdd } from "../bdd/bdd.js";
import { Diagram } from "../diagram.js";
import type { Bmd, Evbdd, Mtbdd } from "../integer/kinds.js";
import type { Mdd } from "../mdd/mdd.js";
import type { Zdd } from "../zdd/zdd.js";

/** A diagram of any kind that a manager holds. Its `kind` tells which. */
export type AnyDiagram = Bdd | Zdd | Mtbdd | Bmd | Evbdd | Mdd;

/** Diagrams by name. One alone is named `f`, and those of a list `f0`, `f1`, … */
export type Named<D> = D | readonly D[] | ReadonlyMap<string, D> | Readonly<Record<string, D>>;

export function namedEntries<D extends Diagram>(diagrams: Named<D>): [string, D][] {
  const given: unknown = diagrams;
  if (given instanceof Diagram) return [["f", given as D]];
  if (Array.isArray(given)) return given.map((each, at) => [`f${at}`, each as D]);
  if (given instanceof Map) return Array.from(given, ([name, each]) => [String(name), each as D]);
  if (typeof given === "object" && given !== null)
    return Object.entries(given as Record<string, D>);
  throw new InputError(`expected diagrams, not ${quote(given)}`);
}
