import { CheckError, InputError } from "@lutsmith/base";
import { type Column, Simulator, type Values } from "@lutsmith/netlist";
import { rowOf } from "@lutsmith/netlist/internal";
import type { Core } from "../core.js";
import {
  accepts,
  describeAcceptable,
  type Expectation,
  type FunctionSpecification,
  type MachineSpecification,
} from "../specification.js";
import { axisValues, fromAxis } from "../stream/axis.js";
import { Unconstrained } from "./constraints.js";
import { StreamDriver } from "./driver.js";
import type { Batch } from "./input-space.js";
import { OrderCheck } from "./order.js";

type Columns = Readonly<Record<string, Column>>;

/** One clock cycle at a module's ports. The outputs are those before the edge that ends it. */
export interface Cycle {
  readonly inputs: Values;
  /** An output that is left out has no defined value. */
  readonly outputs: Values;
}

/** Runs inputs through a core's netlist, and holds each result against the specification. */
export class Checker {
  cases = 0;
  worstErrorUlp: number | undefined;
  readonly unconstrained: Unconstrained;
  private readonly engine: Simulator | StreamDriver;
  private readonly orders: readonly OrderCheck[];

  /** Every cycle that is simulated is added to `trace`. */
  constructor(
    private readonly core: Core,
    private readonly trace?: Cycle[],
  ) {
    const { module, timing, specification } = core;
    const monotone = specification.kind === "function" ? specification.monotone : undefined;
    this.orders = Object.entries(monotone ?? {}).map((entry) => new OrderCheck(...entry));
    this.unconstrained = new Unconstrained(core);
    if (timing.kind === "pipeline" && timing.latency !== module.latency) {
      throw new CheckError(
        `"${module.name}" declares latency ${timing.latency}, but has ${module.latency}`,
      );
    }
    this.engine =
      timing.kind === "stream"
        ? new StreamDriver(timing.axis ? fromAxis(module, timing.axis) : module, timing.latency)
        : new Simulator(module);
  }

  get clocksPerResult(): number | undefined {
    return this.engine instanceof StreamDriver ? this.engine.clocksPerResult : undefined;
  }

  /** Runs the inputs that load a core's memories, and compares nothing. */
  load(batch: Batch): void {
    if (batch.rows === 0) return;
    if (this.engine instanceof StreamDriver) {
      this.engine.drive(batch, { addsResets: false, onCycle: this.recorder() });
      return;
    }
    this.engine.run(batch.columns, batch.rows);
    for (let row = 0; this.trace && row < batch.rows; row++) {
      this.trace.push({ inputs: rowOf(batch.columns, row), outputs: {} });
    }
  }

  /** Checks the result of each input of a batch; a machine starts the batch at power-up. */
  check(batch: Batch): void {
    const { specification } = this.core;
    const { engine } = this;
    if (batch.rows === 0) return;
    if (specification.kind === "machine") engine.restart();
    const addsResets = specification.kind === "function" && !specification.setup;
    const { columns, isDropped } =
      engine instanceof StreamDriver
        ? engine.drive(batch, { addsResets, onCycle: this.recorder() })
        : { columns: this.simulate(engine, batch), isDropped: undefined };
    if (specification.kind === "machine") this.checkSteps(specification, batch, columns, isDropped);
    else this.checkResults(specification, batch, columns);
  }

  private checkSteps(
    specification: MachineSpecification,
    batch: Batch,
    outputs: Columns,
    isDropped: Uint8Array | undefined,
  ): void {
    const step = specification.start();
    for (let row = 0; row < batch.rows; row++) {
      const given = rowOf(batch.columns, row);
      const expectation = step(given);
      if (isDropped?.[row]) continue;
      this.compare(given, rowOf(outputs, row), expectation, ` in cycle ${row} from power-up`);
      this.cases++;
    }
  }

  private checkResults(specification: FunctionSpecification, batch: Batch, outputs: Columns): void {
    const { columns: inputs, rows } = batch;
    for (const order of this.orders) order.check(batch, outputs);
    const screening =
      areNumbers(inputs) && areNumbers(outputs)
        ? specification.screen?.(inputs, outputs)
        : undefined;
    this.noteError(screening?.worstErrorUlp);
    for (const row of screening?.undecided ?? Array<undefined>(rows).keys()) {
      const [given, got] = [rowOf(inputs, row), rowOf(outputs, row)];
      this.compare(given, got, specification.expect(given), "");
      this.noteError(specification.errorUlp?.(given, got));
    }
    // A screen only speeds `expect` up, so what it accepts does not count as a constraint.
    for (let row = 0; screening && row < rows && !this.unconstrained.isEmpty; row++) {
      const given = rowOf(inputs, row);
      this.compare(given, rowOf(outputs, row), specification.expect(given), "");
    }
    this.cases += rows;
  }

  private recorder(): ((inputs: Values, outputs: Values) => void) | undefined {
    const { trace } = this;
    const { axis } = this.core.timing;
    const atPorts = (values: Values): Values => (axis ? axisValues(values, axis) : values);
    return (
      trace &&
      ((inputs, outputs) => trace.push({ inputs: atPorts(inputs), outputs: atPorts(outputs) }))
    );
  }

  /** The outputs that belong to each row. The last input stays until its result is out. */
  private simulate(simulator: Simulator, { columns, rows }: Batch): Columns {
    const { latency } = this.core.timing;
    const held = Object.entries(columns).map(([name, column]): [string, (number | bigint)[]] => [
      name,
      Array<number | bigint>(latency).fill(column[rows - 1]),
    ]);
    const early = simulator.run(columns, rows);
    const late = simulator.run(Object.fromEntries(held), latency);
    const aligned: Record<string, Column> = {};
    for (const [name, head] of Object.entries(early)) {
      const tail = late[name];
      if (head instanceof Float64Array) {
        const all = new Float64Array(rows + latency);
        all.set(head);
        all.set(tail as Float64Array, rows);
        aligned[name] = all.subarray(latency);
      } else {
        aligned[name] = head.concat(tail as bigint[]).slice(latency);
      }
    }
    for (let cycle = 0; this.trace && cycle < rows + latency; cycle++) {
      this.trace.push({
        inputs: rowOf(columns, Math.min(cycle, rows - 1)),
        outputs: cycle < latency ? {} : rowOf(aligned, cycle - latency),
      });
    }
    return aligned;
  }

  private compare(inputs: Values, outputs: Values, expectation: Expectation, when: string): void {
    const { name: top } = this.core.module;
    this.unconstrained.note(expectation);
    for (const [name, acceptable] of Object.entries(expectation)) {
      if (!Object.hasOwn(outputs, name)) {
        throw new InputError(`the specification expects "${name}", which "${top}" does not have`);
      }
      if (acceptable === undefined || accepts(acceptable, outputs[name])) continue;
      const given = Object.entries(inputs).map(([port, code]) => `${port} = ${code}`);
      throw new CheckError(
        `"${top}" fails its check: for ${given.join(", ") || "no input"}${when}, ` +
          `${name} is ${outputs[name]} but must be ${describeAcceptable(acceptable)}`,
      );
    }
  }

  private noteError(errorUlp: number | undefined): void {
    if (errorUlp !== undefined) this.worstErrorUlp = Math.max(this.worstErrorUlp ?? 0, errorUlp);
  }
}

function areNumbers(columns: Columns): columns is Readonly<Record<string, Float64Array>> {
  return Object.values(columns).every((column) => column instanceof Float64Array);
}
