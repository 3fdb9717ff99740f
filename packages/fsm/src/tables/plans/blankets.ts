// One step of Szotkowski and Rawski's symbolic functional decomposition (2009): a machine becomes a
// function G(V, Qv) and a smaller machine H(U, G, Qu), where Qu and Qv together name the state.
import { bitsFor, cheapest, groupBy, indices } from "@lutsmith/base";
import { colorGraph } from "@lutsmith/dd";
import { binary, meets, pointsOf, project, type Table, testedBy } from "@lutsmith/logic/internal";
import { codeOf, type Codes } from "../encode/encodings.js";
import type { Machine, Transition } from "../machine/machine.js";
import { compacted } from "../machine/regions.js";

const MAX_ROWS = 1500;
const MAX_VERTICES = 512;

/** A machine split into G and H. */
export interface Split {
  /** The inputs that G reads, and those that H reads. */
  readonly bound: readonly number[];
  readonly free: readonly number[];
  /** For each state: its state in H, and the code that G reads. */
  readonly blocks: readonly number[];
  readonly boundCodes: Codes;
  readonly g: Table;
  /** Its inputs are the free ones and G's outputs. Its outputs are the next bound code and the machine's. */
  readonly h: Machine;
}

type Separation = readonly [Transition, Transition];

/** For each vertex, a state with a value of the bound inputs, those that must not share its G. */
type Graph = readonly ReadonlySet<number>[];

/** The splits whose G fits LUTs, for each number of bound inputs and of bits in H's state. */
export function splitsOf(machine: Machine, lutInputs: number): Split[] {
  const { states, transitions } = machine;
  if (transitions.length > MAX_ROWS) return [];
  const separations = transitions.flatMap((b, at) =>
    transitions
      .slice(0, at)
      .filter((a) => (a.to ?? b.to) !== (b.to ?? a.to) || !meets(a.output, b.output))
      .map((a): Separation => [a, b]),
  );
  const ranked = rankInputs(machine, separations);
  const splits: Split[] = [];
  for (let size = 0; size <= Math.min(lutInputs, ranked.length); size++) {
    if (states.length << size > MAX_VERTICES) break;
    const [free, bound] = [
      ranked.slice(0, ranked.length - size),
      ranked.slice(ranked.length - size),
    ];
    const graph = graphOf(machine, separations, free, bound);
    let blocks = [indices(states.length)];
    for (let bits = 0; bits <= bitsFor(states.length); bits++) {
      splits.push(splitOf(machine, graph, blocks, free, bound));
      blocks = blocks.flatMap((block) => halved(block, graph, size));
    }
  }
  return splits.filter(({ g }) => g.inputs <= lutInputs && g.outputs < g.inputs);
}

/** The inputs, each time the one that provides most of the separations that are still missing. */
function rankInputs({ transitions }: Machine, separations: readonly Separation[]): number[] {
  const left = new Set(testedBy(transitions.map(({ input }) => input)));
  const ranked: number[] = [];
  for (let missing = separations; left.size > 0;) {
    const unsolved = (at: number): Separation[] =>
      missing.filter(([a, b]) => meets(a.input[at], b.input[at]));
    const best = cheapest([...left], (at) => unsolved(at).length);
    missing = unsolved(best);
    left.delete(best);
    ranked.push(best);
  }
  return ranked;
}

function verticesOf({ from, input }: Transition, bound: readonly number[]): number[] {
  return pointsOf(project(input, bound)).map(
    (point) => (from << bound.length) + parseInt(`0${point}`, 2),
  );
}

function graphOf(
  { states, transitions }: Machine,
  separations: readonly Separation[],
  free: readonly number[],
  bound: readonly number[],
): Graph {
  const graph = indices(states.length << bound.length).map(() => new Set<number>());
  const views = new Map(
    transitions.map((row) => [
      row,
      { cube: project(row.input, free), vertices: verticesOf(row, bound) },
    ]),
  );
  for (const pair of separations) {
    const [a, b] = pair.flatMap((row) => views.get(row) ?? []);
    if (!meets(a.cube, b.cube)) continue;
    for (const one of a.vertices) {
      for (const other of b.vertices) {
        graph[one].add(other);
        graph[other].add(one);
      }
    }
  }
  return graph;
}

/**
 * The clique method: a block of states is cut in two so that the largest cliques, which bound G's
 * values from below, stay small, and then so that most separations come from the cut.
 */
function halved(block: readonly number[], graph: Graph, boundBits: number): number[][] {
  const spread = (states: readonly number[]): number[] =>
    states.flatMap((state) => indices(1 << boundBits).map((point) => (state << boundBits) + point));
  const burdenOf = (states: readonly number[], newcomer: number): number => {
    const [own, all] = [spread([newcomer]), spread([newcomer, ...states])];
    const clique: number[] = [];
    for (const vertex of all.toSorted((a, b) => graph[b].size - graph[a].size)) {
      if (clique.every((member) => graph[member].has(vertex))) clique.push(vertex);
    }
    const edges = own.reduce((sum, a) => sum + all.filter((b) => graph[a].has(b)).length, 0);
    return clique.length * 2 ** 20 + edges;
  };
  const weightOf = (state: number): number =>
    spread([state]).reduce((sum, at) => sum + graph[at].size, 0);
  const halves: number[][] = [[], []];
  for (const state of block.toSorted((a, b) => weightOf(b) - weightOf(a))) {
    cheapest(halves, (half) => burdenOf(half, state) + half.length / block.length).push(state);
  }
  return halves.filter(({ length }) => length > 0);
}

function splitOf(
  machine: Machine,
  graph: Graph,
  groups: readonly (readonly number[])[],
  free: readonly number[],
  bound: readonly number[],
): Split {
  const { states, transitions } = machine;
  const blocks = states.map((_, state) => groups.findIndex((group) => group.includes(state)));
  const live = [...new Set(transitions.flatMap((row) => verticesOf(row, bound)))].sort(
    (a, b) => a - b,
  );
  const values = new Map<number, number>();
  for (const own of groupBy(live, (vertex) => blocks[vertex >> bound.length]).values()) {
    colorsOf(own.length, (a, b) => graph[own[a]].has(own[b])).forEach((color, at) =>
      values.set(own[at], color),
    );
  }
  const width = bitsFor(Math.max(0, ...values.values()) + 1);
  const valueAt = (state: number, point: number): number | undefined =>
    values.get((state << bound.length) + point);
  const points = indices(1 << bound.length);
  const colors = colorsOf(states.length, (a, b) =>
    points.some((at) => (valueAt(a, at) ?? valueAt(b, at)) !== (valueAt(b, at) ?? valueAt(a, at))),
  );
  const boundCodes = colors.map((color) => binary(color, bitsFor(Math.max(...colors) + 1)));
  const rows = [...values].map(([vertex, value]) => ({
    input: binary(vertex % points.length, bound.length) + boundCodes[vertex >> bound.length],
    output: binary(value, width),
  }));
  const rowsOfH = transitions.flatMap((row) =>
    verticesOf(row, bound).map((vertex) => ({
      from: blocks[row.from],
      input: project(row.input, free) + binary(values.get(vertex) ?? 0, width),
      to: row.to === undefined ? undefined : blocks[row.to],
      output: codeOf(boundCodes, row.to) + row.output,
    })),
  );
  const h = {
    inputs: indices(free.length + width).map(String),
    outputs: indices(boundCodes[0].length + machine.outputs.length).map(String),
    states: indices(groups.length).map(String),
    reset: blocks[machine.reset],
    transitions: [...groupBy(rowsOfH, ({ from }) => from).values()].flatMap(compacted),
  };
  const g = { inputs: bound.length + boundCodes[0].length, outputs: width, rows };
  return { bound, free, blocks, boundCodes, g, h };
}

/** A colour for each vertex, numbered as they first appear, which lets states share rows of G. */
function colorsOf(count: number, conflict: (a: number, b: number) => boolean): number[] {
  const { classes } = colorGraph(count, conflict);
  return indices(count).map((vertex) => classes.findIndex((members) => members.includes(vertex)));
}
