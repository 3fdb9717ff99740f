import { InputError } from "@lutsmith/base";
import { through } from "../../parts/integers.js";
import { DEFAULT_MAX_DEGREE } from "../../request/option-table.js";
import type { NfgOptions, Segmentation } from "../../request/options.js";

/** The structures that the options allow. */
export interface Families {
  readonly table: boolean;
  readonly multipartite: boolean;
  /** The highest first: it plans quickest, and its price spares the lower ones much work. */
  readonly degrees: readonly number[];
  /** Free segments first: they are few for any function, so their price bounds the other searches. */
  readonly segmentations: readonly Segmentation[];
}

export function familiesOf(options: Partial<NfgOptions>): Families {
  const {
    architecture = "auto",
    segmentation = "auto",
    degree,
    maxMultipliers = Infinity,
  } = options;
  const named = architecture === "linear" ? 1 : architecture === "quadratic" ? 2 : undefined;
  const wantsPolynomial = segmentation !== "auto" || degree !== undefined;
  const isTables = architecture === "table" || architecture === "multipartite";
  if (isTables && wantsPolynomial)
    throw new InputError(`the ${architecture} architecture has no segments and no degree`);
  if (named && degree !== undefined && degree !== named)
    throw new InputError(`the ${architecture} architecture has degree ${named}, not ${degree}`);
  const only = named ?? degree;
  const highest = Math.min(options.maxDegree ?? only ?? DEFAULT_MAX_DEGREE, maxMultipliers);
  const degrees = isTables
    ? []
    : through(1, highest)
        .filter((tried) => tried === (only ?? tried))
        .reverse();
  const allows = (name: string): boolean =>
    architecture === name || (architecture === "auto" && !wantsPolynomial);
  if (degrees.length === 0 && !allows("table") && !allows("multipartite")) {
    throw new InputError(
      `a polynomial of degree ${only ?? 1} is ruled out by the limit of ${highest} on the degree or the multipliers`,
    );
  }
  return {
    table: allows("table"),
    multipartite: allows("multipartite"),
    degrees,
    segmentations: segmentation === "auto" ? ["free", "uniform", "hierarchical"] : [segmentation],
  };
}
