import { InputError, LimitError, Pacer, quote, totalOf } from "@lutsmith/base";
import { checkCoreOptions, type Core, type CoreOptions, machineCore } from "@lutsmith/core";
import { checkOptions } from "@lutsmith/core/internal";
import { lutInputsOf } from "@lutsmith/device/internal";
import { estimateLuts } from "@lutsmith/logic";
import { identifierFrom } from "@lutsmith/netlist";
import { Budget } from "../analysis/budget.js";
import { pathTo, Scout } from "../analysis/explicit.js";
import { findStates, type StateSpace } from "../analysis/state-space.js";
import { traceTo } from "../analysis/trace.js";
import { namesIn, parseGuard } from "../guard.js";
import { sortedBy } from "../lists.js";
import type { Marking, Net } from "../net.js";
import { netPicture } from "../picture.js";
import { componentsOf, concurrencyMatrix } from "../structure/components.js";
import { type Conflict, rivalriesOf } from "./conflicts.js";
import { NetDiagrams, withSignals } from "./diagrams.js";
import { planEncoded } from "./encoded.js";
import { chooseFields } from "./fields.js";
import { planLinked } from "./linked.js";
import { type Design, type Excitation, netlistOf } from "./netlist.js";
import { planOneHot } from "./one-hot.js";
import { CONTROLLER_OPTIONS } from "./options.js";
import { changesOf, type Encoding } from "./plan.js";
import { proveController } from "./proof.js";
import { netSpecification } from "./specification.js";

const MAX_PLACES = 4096;
/** A larger net is given one flip-flop a place, unless another structure is asked for. */
const MAX_AUTO_PLACES = 64;
const MAX_NOTES = 20;

/** How a controller stores its marking. */
export type PetriArchitecture = "one-hot" | "encoded" | "linked";

/** The options of {@link petriController}. */
export interface PetriControllerOptions extends CoreOptions {
  /** `auto`, the default, takes the smallest by estimate. */
  readonly architecture?: PetriArchitecture | "auto";
  /** `d` by default. */
  readonly excitation?: Excitation;
}

/** The circuit of a net. */
export interface PetriController extends Core {
  /** Where the order of the transitions decides which one fires. */
  readonly conflicts: readonly Conflict[];
}

/**
 * The circuit of a safe net, in which all ready transitions fire at each rising edge. An unsafe net
 * is an `InputError` that gives a firing sequence.
 *
 * @example
 * ```ts
 * const { files } = await bundle(await petriController(net, { architecture: "encoded" }));
 * ```
 */
export async function petriController(
  net: Net,
  options: PetriControllerOptions = {},
): Promise<PetriController> {
  const { excitation = "d" } = options;
  checkCoreOptions(options);
  checkOptions(CONTROLLER_OPTIONS, options);
  if (net.places.length > MAX_PLACES) {
    throw new LimitError(
      `the net has ${net.places.length} places; a circuit's limit is ${MAX_PLACES}`,
    );
  }
  const space = await safeSpace(net, new Budget(options));
  const diagrams = new NetDiagrams(withSignals(net), space);
  const rivalries = rivalriesOf(diagrams);
  const plans = await plansFor(space, diagrams, rivalries, options);
  const [[architecture, encoding]] = sortedBy(plans, ([, each]) =>
    plans.length > 1 ? costOf(diagrams.net, { encoding: each, excitation, rivalries }, options) : 0,
  );
  const { flipFlops } = encoding;
  const conflicts = rivalries.map(({ winner, loser, place }) => ({
    winner: net.transitions[winner].name,
    loser: net.transitions[loser].name,
    place: net.places[place].name,
  }));
  const module = netlistOf(options.name ?? moduleName(net), net, {
    encoding,
    excitation,
    rivalries,
  });
  const description = {
    module,
    specification: netSpecification(net),
    architecture,
    summary: `a Petri net controller of ${net.places.length} places and ${net.transitions.length} transitions`,
    figures: {
      places: net.places.length,
      transitions: net.transitions.length,
      states: `${space.states.count()}`,
      flipFlops: flipFlops.length,
      excitation,
      conflicts: conflicts.length,
    },
    notes: notesOn(conflicts),
    attachments: { ".codes.json": codeTable(net, encoding) },
    pictures: () => [netPicture(net)],
  };
  const core = machineCore(
    {
      ...description,
      prove: (built, work) => proveController(built, { net, diagrams, flipFlops }, work),
    },
    options,
  );
  return { ...core, conflicts };
}

async function safeSpace(net: Net, budget: Budget): Promise<StateSpace> {
  const refuse = (marking: Marking, path: readonly number[] | undefined): never => {
    const place = marking.findIndex((tokens) => tokens > 1);
    const names = path?.map((index) => net.transitions[index].name).join(", ");
    const when = names === "" ? "at the start" : `after ${names ?? "a very long firing sequence"}`;
    throw new InputError(
      `a circuit needs a safe net, but ${quote(net.places[place].name)} holds ${marking[place]} tokens ${when}`,
    );
  };
  const scout = new Scout(net);
  const space = await findStates(net, scout, budget, () => scout.unsafe !== undefined);
  if (!space) return refuse(scout.unsafe?.marking ?? [], scout.unsafe && pathTo(scout.unsafe));
  const position = space.states.ranges().findIndex(({ max }) => max > 1);
  const marking =
    position < 0 ? undefined : space.pick(space.states.enabling([{ position, min: 2 }]));
  return marking ? refuse(marking, traceTo(space, marking, budget.check)) : space;
}

async function plansFor(
  space: StateSpace,
  diagrams: NetDiagrams,
  rivalries: Design["rivalries"],
  options: PetriControllerOptions,
): Promise<[PetriArchitecture, Encoding][]> {
  const { net } = diagrams;
  const { architecture = "auto", minimize } = options;
  const lutInputs = lutInputsOf(options);
  const isLarge = net.places.length > MAX_AUTO_PLACES && minimize !== "memory";
  const oneHot: [PetriArchitecture, Encoding] = ["one-hot", planOneHot(net)];
  if (architecture === "one-hot" || (architecture === "auto" && isLarge)) return [oneHot];
  const matrix = concurrencyMatrix(space);
  const components = componentsOf(net, matrix);
  const linked: [PetriArchitecture, Encoding] = ["linked", planLinked(net, components)];
  if (architecture === "linked") return [linked];
  const others = architecture === "auto" ? [oneHot, linked] : [];
  try {
    const fields = chooseFields(diagrams, components, matrix);
    const context = { diagrams, rivalries, lutInputs, pacer: new Pacer(options) };
    return [...others, ["encoded", await planEncoded(fields, context)]];
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    if (others.length > 0) return others;
    throw new LimitError(
      `the net is too large to encode (${error.message}); use one-hot or linked`,
    );
  }
}

/** An estimate of the LUTs, and of the flip-flops as the goal weighs them. */
function costOf(
  net: Net,
  { encoding, excitation, rivalries }: Design,
  options: CoreOptions,
): number {
  const { flipFlops, enabled, moore, flat } = encoding;
  const { minimize = "balance" } = options;
  const lutInputs = lutInputsOf(options);
  const operands = [
    ...enabled.map(
      (sums, at) => sums.flat(2).length + namesIn(parseGuard(net.transitions[at].guard)).length,
    ),
    ...changesOf(net, flipFlops).map(({ set, clear }) => 1 + set.length + clear.length),
    ...moore.map((terms) => terms.flat().length),
  ];
  const gates = rivalries.length + totalOf(operands.map((count) => Math.max(0, count - 1)));
  const luts =
    flat && excitation === "d"
      ? estimateLuts({ on: flat }, options)
      : gates / (lutInputs - 1) + flipFlops.length / 2;
  return luts + flipFlops.length * { luts: 0.01, balance: 0.5, memory: 1e6 }[minimize];
}

function moduleName({ name, inputs, outputs }: Net): string {
  const ports = ["clk", "rst", "enable", "marking", ...inputs, ...outputs].map((port) =>
    port.toLowerCase(),
  );
  const wish = identifierFrom(name.slice(0, 80));
  return ports.includes(wish.toLowerCase()) ? `${wish}_controller` : wish;
}

function notesOn(conflicts: readonly Conflict[]): string[] {
  const notes = conflicts
    .slice(0, MAX_NOTES)
    .map(
      ({ winner, loser, place }) =>
        `${winner} and ${loser} compete for ${place}; ${winner} comes first and wins.`,
    );
  const more = conflicts.length - notes.length;
  return more > 0 ? [...notes, `The earlier transition wins ${more} more conflicts.`] : notes;
}

function codeTable(net: Net, { flipFlops }: Encoding): string {
  const rows = flipFlops.map(({ name, places }) => ({
    name,
    places: places.map((place) => net.places[place].name),
  }));
  return `${JSON.stringify({ format: 1, flipFlops: rows }, undefined, 2)}\n`;
}
