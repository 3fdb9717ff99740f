import { indices } from "@lutsmith/base";
import type { Marking, Net } from "../net.js";
import { initialMarking } from "../token-game.js";
import { pathTo, type Scout, type Visit } from "./explicit.js";

/** A reachable marking that shows a fault. */
export interface Witness {
  /** The tokens of each marked place. */
  readonly marking: Readonly<Record<string, number>>;
  /** The transitions that lead there from the start; null if too many to find in time. */
  readonly sequence: readonly string[] | null;
  /** For `bounded`: what can then fire again and again, and gains tokens each time. */
  readonly repeat?: readonly string[];
  /** For `live`: a transition that can never fire from there on. */
  readonly transition?: string;
}

/** The properties that a marking can refute; for `deadlock`, show. */
export type Property = "bounded" | "safe" | "deadlock" | "live" | "reversible";

/** What is known of a net whose guards may all hold at any time. Null is undecided. */
export interface Analysis {
  readonly places: number;
  readonly transitions: number;
  readonly bounded: boolean | null;
  /** The reachable markings. This and the other counts are null for an unbounded net. */
  readonly states: bigint | null;
  /** The pairs of a reachable marking and a transition that it enables. */
  readonly edges: bigint | null;
  readonly maxTokensInPlace: number | null;
  readonly maxTokensInMarking: number | null;
  /** The most tokens that each place can hold, in the net's order. */
  readonly bounds: readonly number[] | null;
  /** No place ever holds two tokens. */
  readonly safe: boolean | null;
  /** Some reachable marking enables nothing. */
  readonly deadlock: boolean | null;
  /** Whatever has happened, every transition can still fire. */
  readonly live: boolean | null;
  /** Every transition can fire at least once. */
  readonly quasiLive: boolean | null;
  readonly deadTransitions: readonly string[] | null;
  /** The initial marking can always be reached again. */
  readonly reversible: boolean | null;
  readonly witnesses: Readonly<Partial<Record<Property, Witness>>>;
  /** The limit that ended the analysis early, if one did. */
  readonly stoppedBy: string | null;
}

/** An analysis as it grows, with what each fact implies. */
export class Findings {
  result: Analysis;

  constructor(private readonly net: Net) {
    this.result = {
      places: net.places.length,
      transitions: net.transitions.length,
      bounded: null,
      states: null,
      edges: null,
      maxTokensInPlace: null,
      maxTokensInMarking: null,
      bounds: null,
      safe: null,
      deadlock: null,
      live: null,
      quasiLive: null,
      deadTransitions: null,
      reversible: null,
      witnesses: {},
      stoppedBy: null,
    };
  }

  set(facts: Partial<Analysis>): void {
    this.result = { ...this.result, ...facts };
  }

  refute(property: Property, witness: Witness): void {
    const witnesses = { [property]: witness, ...this.result.witnesses };
    this.set({ [property]: property === "deadlock", witnesses });
  }

  witness(marking: Marking, path: readonly number[] | undefined): Witness {
    const pairs = this.net.places.map(({ name }, place) => [name, marking[place]] as const);
    return {
      marking: Object.fromEntries(pairs.filter(([, tokens]) => tokens > 0)),
      sequence: path ? this.names(path) : null,
    };
  }

  notePump({ pump }: Scout): void {
    if (!pump) return;
    const [from, to] = pump;
    this.refute("bounded", { ...this.visited(from), repeat: this.names(pathTo(to, from)) });
  }

  noteSightings({ unsafe, deadlock, fired, pump }: Scout): void {
    if (unsafe) this.refute("safe", this.visited(unsafe));
    else if (pump) {
      const [from, to] = pump;
      const twice = to.marking.map((tokens, place) => 2 * tokens - from.marking[place]);
      this.refute("safe", this.witness(twice, [...pathTo(to), ...pathTo(to, from)]));
    }
    if (deadlock) this.noteDeadlock(this.visited(deadlock));
    if (fired.size === this.net.transitions.length) this.noteFirable(() => true);
  }

  noteDeadlock(witness: Witness): void {
    this.refute("deadlock", witness);
    const transition = this.net.transitions.at(0)?.name;
    if (transition !== undefined) this.refute("live", { ...witness, transition });
    if (witness.sequence?.length !== 0) this.refute("reversible", witness);
  }

  noteFirable(canFire: (transition: number) => boolean): void {
    const dead = this.names(indices(this.net.transitions.length).filter((each) => !canFire(each)));
    this.set({ deadTransitions: dead, quasiLive: dead.length === 0 });
    if (dead.length === 0) return;
    this.refute("live", { ...this.witness(initialMarking(this.net), []), transition: dead[0] });
  }

  private visited(visit: Visit): Witness {
    return this.witness(visit.marking, pathTo(visit));
  }

  private names(transitions: readonly number[]): string[] {
    return transitions.map((index) => this.net.transitions[index].name);
  }
}
