import { bitsFor, cheapest, groupBy, InputError, LimitError, Pacer } from "@lutsmith/base";
import { lutInputsOf } from "@lutsmith/device/internal";
import { isSearchable, type Search } from "@lutsmith/logic/internal";
import { type Codes, encoded, RULES } from "../encode/encodings.js";
import { searchCodes } from "../encode/search.js";
import { mooreOutputs, removeUnreachable } from "../machine/convert.js";
import type { Machine } from "../machine/machine.js";
import { minimizeStates } from "../machine/minimize.js";
import { resolved } from "../machine/regions.js";
import { EFFORTS } from "../option-table.js";
import type { FsmArchitecture, FsmOptions } from "../options.js";
import { planCpld } from "./cpld.js";
import { bitsIn, latencyOf, type Plan } from "./plan.js";
import { planRom } from "./rom.js";
import { type Candidate, planSingleLevel } from "./single-level.js";
import { planStructure, type Structure, STRUCTURES } from "./structural.js";
import { planSymbolic } from "./symbolic.js";

/** Without a goal, so many bits of block RAM weigh as much as a LUT. */
const BITS_PER_LUT = 256;
/** What finding illegal codes costs, for each state bit. */
const SAFE_LUTS_PER_BIT = 0.6;
/** Which encodings `auto` tries. The size of a table is its rows times the bits that each gives. */
const MAX_ONE_HOT_STATES = 300;
const MAX_JOHNSON_STATES = 16;
const MAX_GRAY_SIZE = 1000;
const SEARCHED_SIZE = 3000;

/** The plan that the options ask for, or the cheapest that they allow. */
export async function choosePlan(given: Machine, options: FsmOptions): Promise<Plan> {
  const { architecture = "auto", seed = 1, blockRamBits } = options;
  const lutInputs = lutInputsOf(options);
  const effort = EFFORTS[options.effort ?? "normal"];
  const search = { lutInputs, seed, effort, pacer: new Pacer(options) };
  const reachable = removeUnreachable(given);
  const keepsStates = options.minimizeStates === false || typeof options.encoding === "object";
  const planner = new Planner(
    reachable,
    keepsStates ? reachable : minimizeStates(given, { seed }),
    options,
  );
  if (architecture !== "auto") {
    const plan = await planner.plan(architecture, search);
    const bits = bitsIn(plan, "memory");
    if (bits <= (blockRamBits ?? bits)) return plan;
    throw new LimitError(
      `${architecture} needs ${bits} bits of block RAM; ${blockRamBits ?? 0} are allowed`,
    );
  }
  const costOf = (plan: Plan): number =>
    plan.luts + bitsIn(plan, "memory") / (options.minimize === "luts" ? 2 ** 30 : BITS_PER_LUT);
  const mayStore = blockRamBits && (options.minimize !== "memory" || options.latency);
  const rivals = mayStore ? await planner.withMemory({ ...search, effort: effort / 8 }) : [];
  const plans = options.latency && rivals.length > 0 ? [] : [await planner.plan("P", search)];
  const best = cheapest([...plans, ...rivals], costOf);
  if (!rivals.includes(best)) return best;
  return cheapest([best, await planner.plan(best.architecture, search)], costOf);
}

class Planner {
  constructor(
    private readonly reachable: Machine,
    private readonly smallest: Machine,
    private readonly options: FsmOptions,
  ) {}

  async plan(architecture: FsmArchitecture, search: Search): Promise<Plan> {
    const { options } = this;
    const { blockRamBits = 0, blockBits = 4096, terms = 5 } = options;
    switch (architecture) {
      case "P":
        return planSingleLevel(this.candidates(search), search, {
          keepsBits: (options.encoding ?? "auto") !== "auto",
          lutsPerBit: options.safe ? SAFE_LUTS_PER_BIT : 0,
        });
      case "symbolic":
        return planSymbolic(resolved(this.smallest), search);
      case "rom":
      case "rom-modifier":
      case "rom-split": {
        const hasParity = options.detectErrors ?? false;
        const rom = { architecture, romBits: blockRamBits, blockBits, hasParity };
        return planRom(this.single(search), rom, search);
      }
      case "cpld":
      case "cpld-optimal":
      case "cpld-refined":
      case "cpld-combined":
        return planCpld(architecture, this.single(search, this.moore()), terms, search);
      default: {
        const decoders = options.decoders ?? (blockRamBits > 0 ? "block-ram" : "luts");
        return planStructure(architecture, this.single(search), decoders, search);
      }
    }
  }

  /** The structures with block RAM that fit the allowance and the latency. */
  async withMemory(search: Search): Promise<Plan[]> {
    const { blockRamBits = 0, latency, interface: ports = "plain" } = this.options;
    const wanted = ports === "plain" ? latency : 0;
    const plans: Plan[] = [];
    for (const architecture of [
      ...(Object.keys(STRUCTURES) as Structure[]),
      "rom-modifier" as const,
    ]) {
      try {
        const sketch = await this.plan(architecture, { ...search, effort: 0 });
        const isTimely = latencyOf(sketch) === (wanted ?? latencyOf(sketch));
        if (isTimely && bitsIn(sketch, "memory") <= blockRamBits) {
          plans.push(await this.plan(architecture, search));
        }
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
      }
    }
    return plans;
  }

  /** Joining states of a Moore machine with open rows can make a Mealy machine of it. */
  private moore(): Machine {
    if (this.smallest === this.reachable) return this.reachable;
    return minimizeStates(withStateOutputs(this.reachable), { seed: this.options.seed });
  }

  /** The one encoding of a structure that tries no others. */
  private single(search: Search, table = this.smallest): Candidate {
    const { encoding = "auto" } = this.options;
    const machine = resolved(table);
    if (typeof encoding === "object") {
      return { machine, encoding: "given", codes: givenCodes(machine, encoding) };
    }
    if (encoding === "search") return { machine, encoding, codes: searchCodes(machine, search) };
    const rule = encoding === "auto" ? "binary" : encoding;
    return { machine, encoding: rule, codes: RULES[rule](machine) };
  }

  private candidates(search: Search): Candidate[] {
    const first = this.single(search);
    const { machine } = first;
    const { encoding = "auto" } = this.options;
    if (encoding !== "auto" || !isSearchable(encoded(machine, first.codes), search)) return [first];
    const count = machine.states.length;
    const size = machine.transitions.length * (machine.outputs.length + bitsFor(count));
    const byRule = (encoding: keyof typeof RULES): Candidate => ({
      machine,
      encoding,
      codes: RULES[encoding](machine),
    });
    const searches = Math.min(4, Math.ceil((search.effort * SEARCHED_SIZE) / size));
    const all = Array.from({ length: searches }, (_, at) => ({
      machine,
      encoding: "search",
      codes: searchCodes(machine, { ...search, seed: search.seed + at }),
    }));
    const others = [byRule("output")];
    if (count <= MAX_ONE_HOT_STATES) others.push(byRule("one-hot"));
    if (size < MAX_GRAY_SIZE * search.effort) others.push(byRule("gray"));
    if (count <= MAX_JOHNSON_STATES * Math.min(1, search.effort)) others.push(byRule("johnson"));
    const distinct = groupBy([first, ...others, ...all], ({ codes }) => codes.join());
    return [...distinct.values()].map(([candidate]) => candidate);
  }
}

/** A Moore machine whose outputs also hold for the inputs that no row names. */
function withStateOutputs(machine: Machine): Machine {
  const input = "-".repeat(machine.inputs.length);
  const held = mooreOutputs(machine).map((output, from) => ({
    from,
    input,
    to: undefined,
    output,
  }));
  return { ...machine, transitions: [...machine.transitions, ...held] };
}

function givenCodes({ states }: Machine, given: ReadonlyMap<string, string>): Codes {
  const owners = new Map<string, string>();
  return states.map((state) => {
    const code = given.get(state);
    const { length } = given.get(states[0]) ?? "";
    if (code === undefined) throw new InputError(`the state "${state}" has no code`);
    if (code.length !== length || /[^01]/.test(code)) {
      throw new InputError(`the code of "${state}" must be ${length} of 0 and 1, not "${code}"`);
    }
    const owner = owners.get(code);
    if (owner !== undefined)
      throw new InputError(`"${owner}" and "${state}" share the code ${code}`);
    owners.set(code, state);
    return code;
  });
}
