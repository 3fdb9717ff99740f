import { Pacer } from "@lutsmith/base";
import type { Core } from "@lutsmith/core";
import type { NfgOptions } from "../request/options.js";
import type { Cost, Goal } from "./cost.js";

/** A circuit that has been planned, and can be built. */
export interface Design {
  /** The options that single it out. */
  readonly choice: Pick<NfgOptions, "architecture" | "degree">;
  readonly cost: Cost;
  readonly core: () => Core;
}

/** What a planner works under. */
export interface Contest {
  readonly goal: Goal;
  /** The price to beat. A planner may give up on whatever costs more. */
  readonly ceiling: number;
  /** Reports progress and notices cancellation. */
  readonly tick: () => ReturnType<Pacer["tick"]>;
}
