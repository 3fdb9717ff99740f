import type { Core, Plot } from "@lutsmith/core";
import { resourcesOf } from "@lutsmith/device";
import { cheapestOf, designsFor } from "./nfg.js";
import { estimateLuts, goalOf } from "./parts/cost.js";
import type { NfgOptions } from "./request/options.js";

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
  readonly alternatives: readonly Alternative[];
  readonly pictures: readonly Plot[];
}

/** The best circuit of each architecture and degree that the options allow. */
export async function exploreNfg(options: NfgOptions): Promise<Exploration> {
  const designs = await designsFor(options, { prunes: false });
  const best = cheapestOf(designs, options);
  const alternatives = designs.map((design): Alternative => {
    const core = design.core();
    const { memoryBits, multipliers } = resourcesOf(core.module);
    const estimatedLuts = Math.round(estimateLuts(design.cost, goalOf(options).lutInputs));
    return {
      choice: design.choice,
      core,
      memoryBits,
      multipliers,
      estimatedLuts,
      isBest: design === best,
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
