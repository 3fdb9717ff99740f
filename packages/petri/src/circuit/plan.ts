import { indices } from "@lutsmith/base";
import type { Cover, Term } from "@lutsmith/logic";
import { effectsOf } from "../effects.js";
import type { Net } from "../net.js";

/** A flip-flop is 1 while one of its places is marked. No two of them are ever marked together. */
export interface FlipFlop {
  readonly name: string;
  readonly places: readonly number[];
}

export type Sum = readonly Term[];

/** How markings are stored and recognised. Terms are products of flip-flops. */
export interface Encoding {
  readonly flipFlops: readonly FlipFlop[];
  /** For each transition, sums of products that all hold where the marking enables it. */
  readonly enabled: readonly (readonly Sum[])[];
  /** For each output, where a marked place drives it. */
  readonly moore: readonly Sum[];
  /** Minimised logic for D flip-flops: from flip-flops and inputs to next values and outputs. */
  readonly flat?: Cover;
}

/** Places that share flip-flops, with the code of each. Code 0 also stands for none of them. */
export interface Field {
  readonly places: readonly number[];
  readonly codes: readonly number[];
  readonly bits: number;
}

export function flipFlopsOf(
  { places, codes, bits }: Field,
  nameOf: (bit: number) => string,
): FlipFlop[] {
  return indices(bits).map((bit) => ({
    name: nameOf(bit),
    places: places.filter((_, at) => (codes[at] >> bit) & 1),
  }));
}

/** The product that tests a field, whose lowest flip-flop is `first`, for a code. */
export function termOf(first: number, bits: number, code: number): Term {
  return indices(bits).map((bit) => 2 * (first + bit) + 1 - ((code >> bit) & 1));
}

/** The places that drive each output. */
export function driversOf(net: Net, nodes: "places" | "transitions"): number[][] {
  const drivers = new Map(net.outputs.map((name) => [name, [] as number[]]));
  net[nodes].forEach(({ outputs }, index) => {
    for (const name of outputs) drivers.get(name)?.push(index);
  });
  return [...drivers.values()];
}

/** For each flip-flop, the transitions that set it and those that clear it. */
export function changesOf(
  net: Net,
  flipFlops: readonly FlipFlop[],
): { set: number[]; clear: number[] }[] {
  const owners = net.places.map((): number[] => []);
  flipFlops.forEach(({ places }, index) => {
    for (const place of places) owners[place].push(index);
  });
  const changes = flipFlops.map(() => ({ set: [] as number[], clear: [] as number[] }));
  net.transitions.forEach((transition, index) => {
    const gains = new Map<number, number>();
    for (const { place, add } of effectsOf(transition)) {
      for (const owner of owners[place]) gains.set(owner, (gains.get(owner) ?? 0) + add);
    }
    for (const [owner, gain] of gains) {
      if (gain !== 0) changes[owner][gain > 0 ? "set" : "clear"].push(index);
    }
  });
  return changes;
}

/** The encoding in which each place is recognised by a product of its own. */
export function decodedEncoding(net: Net, flipFlops: FlipFlop[], terms: readonly Term[]): Encoding {
  const enabled = net.transitions.map((transition) =>
    effectsOf(transition).flatMap(({ place, min, max }): Sum[] => {
      if (min > Math.min(max, 1)) return [[]];
      if (min === 1) return [[terms[place]]];
      return max > 0 ? [] : [terms[place].map((literal) => [literal ^ 1])];
    }),
  );
  const moore = driversOf(net, "places").map((places) => places.map((place) => terms[place]));
  return { flipFlops, enabled, moore };
}
