import { indices, LimitError, totalOf, type WorkOptions } from "@lutsmith/base";
import { colorGraph } from "@lutsmith/dd";
import { semiflows } from "../analysis/semiflows.js";
import { boundedSpace, type StateSpace } from "../analysis/state-space.js";
import { incidence } from "../effects.js";
import { sortedBy } from "../lists.js";
import type { Net } from "../net.js";

const MAX_PLACES = 4096;

/** Which places can be marked together. */
export interface Concurrency {
  /** By the places' indices. The diagonal tells whether a place is ever marked. */
  readonly matrix: readonly (readonly boolean[])[];
  /** A colouring: sets of places that cover the net, and of which no two are marked together. */
  readonly components: readonly Component[];
}

/** One sequential process. */
export interface Component {
  readonly places: readonly string[];
  /** Whether it always holds exactly one token. Otherwise it may be idle, with none. */
  readonly isStateMachine: boolean;
}

/** The concurrency matrix of a bounded net, and its state-machine components. */
export async function concurrency(net: Net, options: WorkOptions = {}): Promise<Concurrency> {
  const matrix = concurrencyMatrix(await boundedSpace(net, options));
  const components = componentsOf(net, matrix).map((places) => ({
    places: places.map((place) => net.places[place].name),
    isStateMachine: holdsOneToken(net, places),
  }));
  return { matrix, components };
}

export function concurrencyMatrix(space: StateSpace): boolean[][] {
  const { positions, states } = space;
  if (positions.length > MAX_PLACES) {
    throw new LimitError(`a concurrency matrix is limited to ${MAX_PLACES} places`);
  }
  return positions.map((position) => {
    const marked = states.enabling([{ position, min: 1 }]);
    const ranges = marked.ranges();
    marked.dispose();
    return positions.map((other) => (ranges.at(other)?.max ?? 0) > 0);
  });
}

export function holdsOneToken(net: Net, places: readonly number[]): boolean {
  const members = new Set(places);
  const total = (arcs: Net["transitions"][number]["consumes"]): number =>
    totalOf(arcs.map(({ place, weight }) => (members.has(place) ? weight : 0)));
  return (
    totalOf(places.map((place) => net.places[place].tokens)) === 1 &&
    net.transitions.every(({ consumes, produces }) => total(consumes) === total(produces))
  );
}

/**
 * Colours the concurrency graph. Invariants with one token give the first colours, because they
 * are true state machines, unless a free colouring needs fewer. Components may overlap.
 */
export function componentsOf(net: Net, matrix: Concurrency["matrix"]): number[][] {
  const colour = (places: readonly number[]): number[][] =>
    colorGraph(places.length, (a, b) => matrix[places[a]][places[b]]).classes.map((members) =>
      members.map((at) => places[at]),
    );
  const machines = (semiflows(incidence(net, "places"), 3e6) ?? [])
    .map((flow) => [...flow.keys()].sort((a, b) => a - b))
    .filter((places) => holdsOneToken(net, places));
  const left = new Set(indices(matrix.length));
  const gain = (places: number[]): number => places.filter((place) => left.has(place)).length;
  const chosen: number[][] = [];
  for (;;) {
    const best = sortedBy(machines, (places) => places.length / 1e4 - gain(places)).at(0);
    if (!best || gain(best) === 0) break;
    chosen.push(best);
    for (const place of best) left.delete(place);
  }
  const guided = [...chosen, ...colour([...left])];
  const free = colour(indices(matrix.length));
  return sortedBy(free.length < guided.length ? free : guided, ([first]) => first);
}
