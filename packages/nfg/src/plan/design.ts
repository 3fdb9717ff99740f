import type { Core } from "@lutsmith/hdl";
import type { NfgOptions } from "../request/options.js";
import type { Cost } from "./cost.js";

/** A circuit that has been planned, and can be built. */
export interface Design {
  /** The options that single it out. */
  readonly choice: Pick<NfgOptions, "architecture" | "degree">;
  readonly cost: Cost;
  readonly core: () => Core;
}
