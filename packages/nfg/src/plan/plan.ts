import type { Format, Pacer } from "@lutsmith/hdl";
import type { PiecewisePlan } from "../piecewise/piecewise.js";
import type { Reduction } from "../reductions/reduction.js";
import type { MultipartitePlan } from "../tables/multipartite.js";
import type { TablePlan } from "../tables/table.js";
import type { Cost, Goal } from "./cost.js";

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

/** What a planner works under. */
export interface Contest {
  readonly goal: Goal;
  /** The price to beat. A planner may give up on whatever costs more. */
  readonly ceiling: number;
  /** Reports progress and notices cancellation. */
  readonly tick: () => ReturnType<Pacer["tick"]>;
}
