// The concurrent encoding of Adamski and Węgrzyn (2009): places that are never marked together share
// flip-flops. Markings that cannot be reached are don't-cares of all logic.
import { indices, type Pacer, Random, totalOf } from "@lutsmith/base";
import { type Bdd, Manager } from "@lutsmith/dd";
import { Cover, estimateLuts, type Term } from "@lutsmith/logic";
import type { Rivalry } from "./conflicts.js";
import { copier, guardsOf, MAX_NODES, type NetDiagrams } from "./diagrams.js";
import { changesOf, driversOf, type Encoding, type Field, flipFlopsOf, termOf } from "./plan.js";

/** Up to so many flip-flops and inputs, codes are searched and D logic is minimised as a whole. */
const MAX_FLAT_VARIABLES = 24;
/** The work of that search, in cubes and nodes. */
const EFFORT = 60_000;
const MAX_CUBES = 4096;

interface Context {
  readonly diagrams: NetDiagrams;
  readonly rivalries: readonly Rivalry[];
  readonly lutInputs: number;
  readonly pacer: Pacer;
}

/** Sets of markings, over the places that have a code. */
interface Projections {
  readonly reachable: Bdd;
  readonly enabled: readonly Bdd[];
  readonly moore: readonly Bdd[];
}

export async function planEncoded(start: readonly Field[], context: Context): Promise<Encoding> {
  const { net } = context.diagrams;
  const projections = project(context.diagrams, start);
  const bits = totalOf(start.map((field) => field.bits));
  const manager = new Manager({ variables: bits + net.inputs.length, maxNodes: MAX_NODES });
  const isSmall =
    bits > 0 && bits + net.inputs.length <= MAX_FLAT_VARIABLES && net.outputs.length <= 256;
  const encode = (fields: readonly Field[]): Encoding =>
    manager.scope(() => encodingOf(fields, projections, manager, { ...context, isSmall }));
  let [fields, best] = [start, encode(start)];
  if (!best.flat) return best;
  const costOf = ({ flat }: Encoding): number =>
    flat ? estimateLuts({ on: flat }, context) + flat.size / 100 : Infinity;
  let least = costOf(best);
  const random = new Random(1);
  const size = best.flat.size + projections.reachable.nodeCount() + net.transitions.length;
  const moves = Math.min(
    EFFORT / size,
    30 * totalOf(start.map((field) => field.places.length - 1)),
  );
  for (let move = 0; move < moves; move++) {
    await context.pacer.tick("choosing codes", move / moves);
    const trial = recoded(fields, random);
    const encoding = encode(trial);
    const cost = costOf(encoding);
    if (cost <= least) [fields, best, least] = [trial, encoding, cost];
  }
  return best;
}

/** Gives one place another code, and its old code to the place that had the new one. */
function recoded(fields: readonly Field[], random: Random): Field[] {
  const choices = fields.flatMap((field) => field.codes.map((code) => ({ field, code })));
  const { field, code } = choices[random.below(choices.length)];
  const other = 1 + random.below(2 ** field.bits - 1);
  const swapped = (each: number): number => (each === other ? code : each);
  const codes = field.codes.map((each) => (each === code ? other : swapped(each)));
  return fields.map((each) => (each === field ? { ...field, codes } : each));
}

function project(diagrams: NetDiagrams, fields: readonly Field[]): Projections {
  const { net, manager, places, reachable } = diagrams;
  const coded = new Set(fields.flatMap((field) => field.places));
  const implied = indices(places.length).filter((place) => !coded.has(place));
  const care = reachable.exists(implied);
  const meaning = new Map(
    implied.map((place) => [place, reachable.andExists(places[place], implied).restrict(care)]),
  );
  return {
    reachable: care,
    enabled: diagrams.enabled.map((set) => set.compose(meaning)),
    moore: driversOf(net, "places").map((drivers) =>
      manager.or(drivers.map((place) => places[place])).compose(meaning),
    ),
  };
}

function encodingOf(
  fields: readonly Field[],
  projections: Projections,
  manager: Manager,
  { diagrams: { net }, rivalries, isSmall }: Context & { readonly isSmall: boolean },
): Encoding {
  const literalOf = (literal: number): Bdd =>
    literal & 1 ? manager.variable(literal >> 1).not() : manager.variable(literal >> 1);
  const decoders = new Map<number, Bdd>();
  let bits = 0;
  const used: Bdd[] = [];
  const flipFlops = fields.flatMap((field) => {
    const first = bits;
    bits += field.bits;
    const has = (code: number): Bdd => manager.and(termOf(first, field.bits, code).map(literalOf));
    field.places.forEach((place, at) => decoders.set(place, has(field.codes[at])));
    used.push(manager.or([0, ...field.codes].map(has)));
    return flipFlopsOf(field, (bit) => `q${first + bit + 1}`);
  });
  const copy = copier(manager, (place) => decoders.get(place) ?? manager.false);
  const care = manager.and([copy(projections.reachable), ...used]);
  const sumOf = (set: Bdd): Term[] =>
    set
      .cover({ dontCare: care.not(), maxCubes: MAX_CUBES })
      .map((cube) =>
        [...cube].map(([variable, value]) => 2 * variable + Number(!value)).sort((a, b) => a - b),
      );
  const [enabled, moore] = [projections.enabled.map(copy), projections.moore.map(copy)];
  const encoding = {
    flipFlops,
    enabled: enabled.map((set) => [sumOf(set)]),
    moore: moore.map(sumOf),
  };
  if (!isSmall) return encoding;

  const guards = guardsOf(net, manager, manager.variables().slice(bits));
  const fires = enabled.map((set, transition) => set.and(guards[transition]));
  for (const { winner, loser } of rivalries) fires[loser] = fires[loser].andNot(fires[winner]);
  const any = (transitions: readonly number[]): Bdd =>
    manager.or(transitions.map((each) => fires[each]));
  const next = changesOf(net, flipFlops).map(({ set, clear }, bit) =>
    manager.variable(bit).ite(any(clear).not(), any(set)),
  );
  const outputs = driversOf(net, "transitions").map((drivers, at) => any(drivers).or(moore[at]));
  const flat = new Cover(bits + net.inputs.length, next.length + outputs.length);
  [...next, ...outputs].forEach((set, output) => {
    for (const term of sumOf(set)) flat.add(term, [output]);
  });
  return { ...encoding, flat };
}
