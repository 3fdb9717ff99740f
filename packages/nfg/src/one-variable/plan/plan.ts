import type { Format } from "@lutsmith/netlist";
import type { Cost } from "../../parts/cost.js";
import type { Reduction } from "../reductions/reduction.js";
import type { MultipartitePlan } from "../tables/multipartite.js";
import type { TablePlan } from "../tables/table.js";
import type { PiecewisePlan } from "./piecewise.js";

/** The part that approximates the function, on what the reductions leave of the range. */
export type Approximator = TablePlan | MultipartitePlan | PiecewisePlan;

/** A whole generator, as plain data. */
export interface Plan {
  /** The outermost first. */
  readonly reductions: readonly Reduction[];
  readonly approximator: Approximator;
  /** For a plan that ignores saturation: its own output, which the circuit then holds within the port. */
  readonly unheldOutput?: Format;
  readonly cost: Cost;
}
