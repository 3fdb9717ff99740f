import type { Search } from "../luts/synthesize.js";
import type { Machine } from "../machine/machine.js";
import type { Plan } from "./plan.js";
export function planSymbolic(machine: Machine, search: Search): Promise<Plan> { throw new Error("symbolic"); }
