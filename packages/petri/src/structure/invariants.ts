import { LimitError } from "@lutsmith/base";
import { semiflows } from "../analysis/semiflows.js";
import { incidence } from "../effects.js";
import { sortedBy } from "../lists.js";
import type { Net } from "../net.js";

const EFFORT = 5e7;

/** Positive weights by name. */
export type Weights = ReadonlyMap<string, bigint>;

/** A weighted sum of tokens that no firing changes. */
export interface PlaceInvariant {
  readonly weights: Weights;
  readonly tokens: bigint;
}

/** The minimal place invariants. Every non-negative one is a combination of these. */
export function placeInvariants(net: Net): PlaceInvariant[] {
  const initial = new Map(net.places.map(({ name, tokens }) => [name, BigInt(tokens)]));
  return minimal(net, "places").map((weights) => ({
    weights,
    tokens: [...weights].reduce(
      (sum, [name, times]) => sum + times * (initial.get(name) ?? 0n),
      0n,
    ),
  }));
}

/** The minimal transition invariants: how often each must fire for a marking to return. */
export function transitionInvariants(net: Net): Weights[] {
  return minimal(net, "transitions");
}

function minimal(net: Net, of: "places" | "transitions"): Weights[] {
  const flows = semiflows(incidence(net, of), EFFORT);
  if (!flows) throw new LimitError(`the invariants of the ${of} take more than ${EFFORT} steps`);
  const lists = flows.map((flow) => sortedBy([...flow], ([index]) => index));
  return sortedBy(lists, ([[first]]) => first).map(
    (list) => new Map(list.map(([index, weight]) => [net[of][index].name, weight])),
  );
}
