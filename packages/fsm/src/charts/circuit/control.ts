import { cheapest, LimitError, Pacer } from "@lutsmith/base";
import { lutInputsOf } from "@lutsmith/device/internal";
import { estimateLuts } from "@lutsmith/logic";
import {
  asWritten,
  functionOf,
  type Logic,
  type Search,
  synthesize,
  type Table,
  unsearched,
} from "@lutsmith/logic/internal";
import type { Builder, Signal } from "@lutsmith/netlist";
import { fsm } from "../../tables/core.js";
import { EFFORTS } from "../../tables/option-table.js";
import { mealyOf } from "../change/machines.js";
import type { StepTable } from "../chart/steps.js";
import { buildUnit, type OpenUnit } from "../microprogram/circuit.js";
import { buildMoore, mooreTable } from "../microprogram/moore.js";
import { type PlanOptions, planUnit, type UnitPlan } from "../microprogram/plan.js";
import { programOf } from "../microprogram/program.js";
import { type MicroprogramStructure, STRUCTURES } from "../microprogram/structures.js";
import type { AsmOptions } from "../options.js";

/** Larger tables get no search in a microprogram unit, and plain binary codes in a Mealy machine. */
const MAX_SEARCHED_ROWS = 1000;

/** A control unit that is ready to be placed in a module. */
export type Control = {
  readonly architecture: string;
  readonly latency: number;
  /** The positions at which a step waits for one idle cycle. */
  readonly stalls: readonly number[];
  readonly figures: Readonly<Record<string, number | string>>;
} & (
  | { readonly follow: (m: Builder, conditions: readonly Signal[]) => Signal }
  | { readonly open: (m: Builder) => OpenUnit }
);

export async function controlOf(
  table: StepTable,
  options: AsmOptions,
  clocked: boolean,
): Promise<Control> {
  const { architecture = "auto", effort = "normal", seed = 1, blockWidth } = options;
  const lutInputs = lutInputsOf(options);
  const search = { lutInputs, effort: EFFORTS[effort], seed, pacer: new Pacer(options) };
  if (architecture === "auto" || architecture === "mealy") return mealyControl(table, options);
  if (architecture === "moore") {
    const program = programOf(table, "own");
    const { network, luts } = await logicOf(mooreTable(program), search);
    const figures = { mooreStates: program.instructions.length, estimatedLuts: luts };
    return {
      architecture,
      latency: 1,
      stalls: [],
      figures,
      open: (m) => buildMoore(m, program, network),
    };
  }
  const plan =
    architecture === "cmcu"
      ? await bestPlan(table, { clocked }, search, options.minimize)
      : planUnit(table, architecture, { clocked, blockWidth });
  const addressing = await logicOf(plan.addressing, search);
  const transformer = plan.transformer && (await logicOf(plan.transformer, search));
  return {
    architecture: plan.structure,
    latency: plan.latency,
    stalls: plan.stalls,
    figures: { ...plan.figures, addressingLuts: addressing.luts + (transformer?.luts ?? 0) },
    open: (m) =>
      buildUnit(m, plan, { addressing: addressing.network, transformer: transformer?.network }),
  };
}

async function mealyControl(table: StepTable, options: AsmOptions): Promise<Control> {
  const { lutInputs, seed, signal, onProgress } = options;
  const machine = mealyOf(table);
  const isLarge = machine.transitions.length > MAX_SEARCHED_ROWS;
  const core = await fsm(machine, {
    lutInputs,
    seed,
    signal,
    onProgress,
    name: "control",
    effort: options.effort,
    ...(isLarge && { encoding: "binary", minimizeStates: false }),
  });
  const { stateBits, estimatedLuts } = core.figures;
  return {
    architecture: "mealy",
    latency: 0,
    stalls: [],
    figures: { stateBits, estimatedLuts },
    follow: (m, x) => m.instance(core, x.length > 0 ? { x: m.concat(x.toReversed()) } : {}).y,
  };
}

async function logicOf(table: Table, search: Search): Promise<Logic> {
  return table.rows.length > MAX_SEARCHED_ROWS
    ? unsearched(table, search)
    : synthesize(table, search);
}

/** U2 changes the timing, and U1 is MM, so neither is tried. */
async function bestPlan(
  table: StepTable,
  options: PlanOptions,
  search: Search,
  goal: AsmOptions["minimize"],
): Promise<UnitPlan> {
  const names = (Object.keys(STRUCTURES) as MicroprogramStructure[]).filter(
    (name) => name !== "U1" && name !== "U2",
  );
  const plans = names.flatMap((name) => {
    try {
      return [planUnit(table, name, options)];
    } catch (error) {
      if (error instanceof LimitError) return [];
      throw error;
    }
  });
  const isRough =
    search.effort === 0 ||
    plans.some(({ addressing }) => addressing.rows.length > MAX_SEARCHED_ROWS / 4);
  const bitsPerLut = { memory: 2 ** -10, luts: 2 ** 30, balance: 256 }[goal ?? "balance"];
  const costs = new Map<UnitPlan, number>();
  for (const plan of plans) {
    await search.pacer.tick("choosing a structure", costs.size / plans.length);
    const { addressing, bits, choices, entries, clocked } = plan;
    const logic = isRough
      ? asWritten(addressing, search).luts / 4
      : estimateLuts(functionOf(addressing), search);
    const tables =
      entries.size * bits.code + (choices.converter ? 2 ** bits.code * bits.address : 0);
    const luts = logic + 2 * bits.counter + (clocked ? 0 : tables / 2 ** (search.lutInputs - 1));
    costs.set(
      plan,
      luts + (2 ** bits.address * (plan.outputs + 1 + bits.stored) + tables) / bitsPerLut,
    );
  }
  return cheapest(plans, (plan) => costs.get(plan) ?? 0);
}
