import { bitLength, greatestOf } from "@lutsmith/base";
import { Builder, Signal, uint } from "@lutsmith/netlist";
import { ACTIONS, type Step } from "../plan/microcode.js";
import type { Plan } from "../plan/plan.js";

export function widthFor(most: number): number {
  return Math.max(1, bitLength(BigInt(most)));
}

type Action = (typeof ACTIONS)[number];

/** The microcode, as a table for each field of the step at `pc`. */
export class ControlStore {
  readonly action: Signal;
  private readonly steps: readonly Step[];

  constructor(
    private readonly m: Builder,
    readonly plan: Plan,
    private readonly pc: Signal,
  ) {
    this.steps = plan.tasks.flatMap((task) => task.steps);
    this.action = this.field("action", (step) => ACTIONS.indexOf(step.action ?? "logic"), 3);
  }

  field(name: string, valueOf: (step: Step) => number | undefined, width?: number): Signal {
    return this.column(
      name,
      this.steps.map((step) => valueOf(step) ?? 0),
      width,
    );
  }

  has(action: Action): boolean {
    return this.steps.some((step) => step.action === action);
  }

  is(action: Action): Signal {
    return this.has(action) ? this.action.eq(ACTIONS.indexOf(action)) : this.m.constant(0, uint(1));
  }

  endsTask(): Signal {
    const lasts = this.plan.tasks.flatMap(({ steps }) =>
      steps.map((_, at) => Number(at === steps.length - 1)),
    );
    return this.column("last", lasts);
  }

  private column(
    name: string,
    values: readonly number[],
    width = widthFor(greatestOf(values)),
  ): Signal {
    return this.m.rom(`code_${name}`, values, uint(width)).read(this.pc);
  }
}
