import { InputError, LimitError, quote } from "@lutsmith/base";
import { factorsOf, formatGuard, isName, namesIn, parseGuard } from "./guard.js";

const MAX_NODES = 100_000;

/** A place of a net. */
export interface Place {
  readonly name: string;
  /** What a picture shows in place of the name. */
  readonly label?: string;
  /** Its tokens at the start. */
  readonly tokens: number;
  /** Moore outputs: each is 1 while the place is marked. */
  readonly outputs: readonly string[];
}

/** An arc between a transition and the place with this index. */
export interface Arc {
  readonly place: number;
  readonly weight: number;
}

/** A transition. Each list of arcs names a place at most once, in ascending order. */
export interface Transition {
  readonly name: string;
  readonly label?: string;
  readonly consumes: readonly Arc[];
  readonly produces: readonly Arc[];
  /** It needs at least so many tokens, and leaves them. */
  readonly tests: readonly Arc[];
  /** It needs fewer than so many tokens. */
  readonly inhibitors: readonly Arc[];
  /** A formula over the inputs, with `*`, `+` and `!`; absent if there is no condition. */
  readonly guard?: string;
  /** Mealy outputs: each is 1 in the cycle in which the transition fires. */
  readonly outputs: readonly string[];
}

/** A place/transition net, with the signals of a controller if it is one. */
export interface Net {
  readonly name: string;
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  readonly places: readonly Place[];
  readonly transitions: readonly Transition[];
}

/** The tokens in each place, in the net's order. */
export type Marking = readonly number[];

/** Arcs of weight 1 to a list of places, or the weight for each place. */
export type Arcs<P extends string> = readonly P[] | Readonly<Partial<Record<P, number>>>;

/** A place for {@link defineNet}. */
export interface PlaceDescription<O extends string = string> {
  readonly label?: string;
  readonly tokens?: number;
  readonly outputs?: readonly O[];
}

/** A transition for {@link defineNet}. */
export interface TransitionDescription<P extends string = string, O extends string = string> {
  readonly label?: string;
  readonly consumes?: Arcs<P>;
  readonly produces?: Arcs<P>;
  readonly tests?: Arcs<P>;
  readonly inhibitors?: Arcs<P>;
  readonly guard?: string;
  readonly outputs?: readonly O[];
}

/** A net for {@link defineNet}. A place that is a number is its tokens. */
export interface NetDescription<P extends string = string, O extends string = string> {
  readonly name?: string;
  readonly inputs?: readonly string[];
  readonly outputs?: readonly O[];
  readonly places: Readonly<Record<P, number | PlaceDescription<NoInfer<O>>>>;
  readonly transitions: Readonly<Record<string, TransitionDescription<NoInfer<P>, NoInfer<O>>>>;
}

export const ARC_KINDS = ["consumes", "produces", "tests", "inhibitors"] as const;
export type ArcKind = (typeof ARC_KINDS)[number];

/**
 * Builds a net. A misspelt place or output is a type error, and an `InputError` at run time.
 *
 * @example
 * ```ts
 * const lamp = defineNet({
 *   inputs: ["press"],
 *   outputs: ["light"],
 *   places: { off: 1, on: { outputs: ["light"] } },
 *   transitions: {
 *     up: { consumes: ["off"], produces: ["on"], guard: "press" },
 *     down: { consumes: ["on"], produces: ["off"], guard: "!press" },
 *   },
 * });
 * ```
 */
export function defineNet<const P extends string, const O extends string = never>(
  description: NetDescription<P, O>,
): Net {
  const { name, inputs, outputs, places, transitions }: NetDescription = description;
  const builder = new NetBuilder();
  for (const input of inputs ?? []) builder.signal("inputs", input);
  for (const output of outputs ?? []) builder.signal("outputs", output);
  for (const [id, place] of Object.entries(places)) {
    builder.place(id, typeof place === "number" ? { tokens: place } : place);
  }
  for (const [id, transition] of Object.entries(transitions)) {
    builder.transition(id, transition);
    for (const kind of ARC_KINDS) {
      const arcs = transition[kind] ?? [];
      const pairs = isList(arcs) ? arcs.map((place) => [place, 1] as const) : Object.entries(arcs);
      for (const [place, weight = 1] of pairs) builder.arc(id, kind, place, weight);
    }
  }
  return builder.finish(name);
}

function isList(arcs: Arcs<string>): arcs is readonly string[] {
  return Array.isArray(arcs);
}

type Draft = Omit<Transition, ArcKind> & { readonly arcs: Record<ArcKind, Map<number, number>> };

/** Collects and checks the parts of a net, for the readers and for `defineNet`. */
export class NetBuilder {
  private readonly signals = { inputs: new Set<string>(), outputs: new Set<string>() };
  private readonly places: Place[] = [];
  private readonly indices = new Map<string, number>();
  private readonly transitions = new Map<string, Draft>();

  kindOf(name: string): "place" | "transition" | undefined {
    if (this.indices.has(name)) return "place";
    return this.transitions.has(name) ? "transition" : undefined;
  }

  signal(kind: "inputs" | "outputs", name: string): void {
    if (!isName(name)) throw new InputError(`the signal ${quote(name)} is not a single word`);
    if (this.signals.inputs.has(name) || this.signals.outputs.has(name)) {
      throw new InputError(`the signal ${quote(name)} is declared twice`);
    }
    this.signals[kind].add(name);
  }

  place(name: string, { label, tokens = 0, outputs }: PlaceDescription): void {
    this.claim(name);
    checkCount(`the marking of ${quote(name)}`, tokens, 0);
    this.indices.set(name, this.places.length);
    this.places.push({ name, ...labelled(name, label), tokens, outputs: this.driven(outputs) });
  }

  transition(name: string, { label, guard, outputs }: TransitionDescription): void {
    this.claim(name);
    const parsed = parseGuard(guard);
    const unknown = namesIn(parsed).find((input) => !this.signals.inputs.has(input));
    if (unknown !== undefined) {
      throw new InputError(`the guard of ${quote(name)} uses ${quote(unknown)}, which is no input`);
    }
    const none = (): Map<number, number> => new Map();
    this.transitions.set(name, {
      name,
      ...labelled(name, label),
      ...(factorsOf(parsed).length > 0 && { guard: formatGuard(parsed) }),
      outputs: this.driven(outputs),
      arcs: { consumes: none(), produces: none(), tests: none(), inhibitors: none() },
    });
  }

  /** Parallel arcs add up; of parallel conditions, the strictest counts. */
  arc(transition: string, kind: ArcKind, place: string, weight: number): void {
    const [arcs, index] = [this.transitions.get(transition)?.arcs[kind], this.indices.get(place)];
    if (!arcs || index === undefined) {
      throw new InputError(`${quote(transition)} has an arc to ${quote(place)}, which is no place`);
    }
    const what = `the weight between ${quote(place)} and ${quote(transition)}`;
    checkCount(what, weight, 1);
    const before = arcs.get(index);
    let total = weight + (before ?? 0);
    if (kind === "tests") total = Math.max(weight, before ?? 0);
    if (kind === "inhibitors") total = Math.min(weight, before ?? Infinity);
    checkCount(what, total, 1);
    arcs.set(index, total);
  }

  /** Inhibits each transition that would overfill a place. Call it after the last arc. */
  capacity(place: string, most: number): void {
    const index = this.indices.get(place) ?? -1;
    checkCount(`the capacity of ${quote(place)}`, most, this.places[index].tokens);
    for (const { name, arcs } of this.transitions.values()) {
      const gain = (arcs.produces.get(index) ?? 0) - (arcs.consumes.get(index) ?? 0);
      if (gain <= 0) continue;
      this.arc(name, "inhibitors", place, Math.max(1, most - gain + 1));
      if (gain > most) this.arc(name, "tests", place, 1);
    }
  }

  finish(name = "net"): Net {
    if (this.places.length === 0) throw new InputError("the net has no place");
    const listed = (arcs: Map<number, number>): Arc[] =>
      [...arcs].sort((a, b) => a[0] - b[0]).map(([place, weight]) => ({ place, weight }));
    const transitions = [...this.transitions.values()].map(({ arcs, ...rest }) => ({
      ...rest,
      consumes: listed(arcs.consumes),
      produces: listed(arcs.produces),
      tests: listed(arcs.tests),
      inhibitors: listed(arcs.inhibitors),
    }));
    const { inputs, outputs } = this.signals;
    return { name, inputs: [...inputs], outputs: [...outputs], places: this.places, transitions };
  }

  private claim(name: string): void {
    if (name === "") throw new InputError("a place or a transition has an empty name");
    if (this.kindOf(name)) throw new InputError(`two nodes are called ${quote(name)}`);
    if (this.places.length + this.transitions.size >= MAX_NODES) {
      throw new LimitError(`the net has more than the limit of ${MAX_NODES} nodes`);
    }
  }

  private driven(outputs: readonly string[] = []): string[] {
    const unknown = outputs.find((output) => !this.signals.outputs.has(output));
    if (unknown !== undefined) throw new InputError(`${quote(unknown)} is not a declared output`);
    return [...new Set(outputs)];
  }
}

function labelled(name: string, label: string | undefined): { label?: string } {
  return label && label !== name && label !== name.trim() ? { label } : {};
}

function checkCount(what: string, value: number, least: number): void {
  if (value > Number.MAX_SAFE_INTEGER)
    throw new LimitError(`${what} is past the limit of 2^53 − 1`);
  if (!Number.isInteger(value) || value < least) {
    throw new InputError(`${what} must be a whole number of at least ${least}, not ${value}`);
  }
}
