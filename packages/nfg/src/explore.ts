import { type Core, type Plot, resourcesOf } from "@lutsmith/hdl";
import { architectureOf } from "./describe/facts.js";
import { Designer } from "./designer.js";
import { nothingFits } from "./nfg.js";
import { estimateLuts, priceOf } from "./plan/cost.js";
import { type Families, familiesOf } from "./plan/families.js";
import { checkOptions, type NfgOptions } from "./request/options.js";

/** One way to build a function. */
export interface Alternative {
  /** Added to the options that were explored, these give this circuit. */
  readonly choice: Pick<NfgOptions, "architecture" | "degree">;
  readonly core: Core;
  readonly memoryBits: number;
  /** The widths of each multiplier's factors. */
  readonly multipliers: readonly (readonly [number, number])[];
  /** An estimate, with tables and multipliers in logic. */
  readonly estimatedLuts: number;
  /** Whether it is the cheapest for the goal. */
  readonly isBest: boolean;
}

/** The trade-off between memory and arithmetic. */
export interface Exploration {
  /** From the least arithmetic to the most. */
  readonly alternatives: readonly Alternative[];
  readonly pictures: readonly Plot[];
}

/** The best circuit of each architecture and degree that the options allow. */
export async function exploreNfg(options: NfgOptions): Promise<Exploration> {
  checkOptions(options);
  const families = familiesOf(options);
  const designer = await Designer.for(options);
  const none: Families = { ...families, table: false, multipartite: false, degrees: [] };
  const singles = [
    ...(families.table ? [{ ...none, table: true }] : []),
    ...(families.multipartite ? [{ ...none, multipartite: true }] : []),
    ...families.degrees.map((degree) => ({ ...none, degrees: [degree] })).reverse(),
  ];
  const found = [];
  for (const single of singles) {
    const plan = await designer.plan(single);
    if (plan)
      found.push({ plan, degree: single.degrees.at(0), price: priceOf(plan.cost, designer.goal) });
  }
  if (found.length === 0) throw nothingFits(families);
  const least = Math.min(...found.map(({ price }) => price));
  const alternatives = found.map(({ plan, degree, price }): Alternative => {
    const architecture = architectureOf(plan);
    const core = designer.coreOf(plan);
    const { memoryBits, multipliers } = resourcesOf(core.module);
    const estimatedLuts = Math.round(estimateLuts(plan.cost, designer.goal.lutInputs));
    return {
      choice: { architecture, ...(architecture === "polynomial" && { degree }) },
      core,
      memoryBits,
      multipliers,
      estimatedLuts,
      isBest: price === least,
    };
  });
  const area = ({ multipliers }: Alternative): number =>
    multipliers.reduce((sum, [a, b]) => sum + a * b, 0);
  const pictures = [
    plotOf(alternatives, "Memory against multipliers", "bits of partial products", area),
    plotOf(
      alternatives,
      "Memory against LUTs",
      "LUTs, with everything in logic (an estimate)",
      ({ estimatedLuts }) => estimatedLuts,
    ),
  ];
  return { alternatives, pictures };
}

function plotOf(
  alternatives: readonly Alternative[],
  title: string,
  yLabel: string,
  measure: (alternative: Alternative) => number,
): Plot {
  const labels = alternatives.map(({ choice }) =>
    choice.degree ? `degree ${choice.degree}` : `${choice.architecture}`,
  );
  const x = alternatives.map(({ memoryBits }) => Math.max(memoryBits, 1));
  return {
    kind: "plot",
    title,
    xLabel: "memory bits",
    yLabel,
    xScale: "log",
    series: [{ name: "designs", x, y: alternatives.map(measure), dots: true, labels }],
  };
}
