import { CheckError, InputError } from "../errors.js";
import { type Column, rowOf, Simulator, type Values } from "../simulate/simulator.js";
import type { Core } from "./core.js";
import type { Batch } from "./input-space.js";
import { accepts, describeAcceptable, type Expectation } from "./specification.js";

type Columns = Readonly<Record<string, Column>>;

/** Runs inputs through a core's netlist, and holds each result against the specification. */
export class Checker {
  cases = 0;
  worstErrorUlp: number | undefined;
  private readonly simulator: Simulator;

  constructor(private readonly core: Core) {
    const { module, timing } = core;
    if (timing.latency !== module.latency) {
      throw new CheckError(
        `"${module.name}" declares latency ${timing.latency}, but has ${module.latency}`,
      );
    }
    this.simulator = new Simulator(module);
  }

  /** The outputs for each input of a batch; a machine starts the batch at power-up. */
  check(batch: Batch): Columns {
    const { specification } = this.core;
    const outputs = this.simulate(batch);
    const inputs = batch.columns;
    const everyRow = (): number[] => Array.from({ length: batch.rows }, (_, row) => row);
    if (specification.kind === "machine") {
      const step = specification.start();
      for (const row of everyRow()) {
        const given = rowOf(inputs, row);
        this.compare(given, rowOf(outputs, row), step(given), ` in cycle ${row} from power-up`);
      }
    } else {
      const screening =
        areNumbers(inputs) && areNumbers(outputs)
          ? specification.screen?.(inputs, outputs)
          : undefined;
      this.noteError(screening?.worstErrorUlp);
      for (const row of screening?.undecided ?? everyRow()) {
        const [given, got] = [rowOf(inputs, row), rowOf(outputs, row)];
        this.compare(given, got, specification.expect(given), "");
        this.noteError(specification.errorUlp?.(given, got));
      }
    }
    this.cases += batch.rows;
    return outputs;
  }

  private simulate({ columns, rows }: Batch): Columns {
    const { latency } = this.core.timing;
    if (this.core.specification.kind === "machine") this.simulator.restart();
    const early = this.simulator.run(columns, rows);
    const late = this.simulator.run({}, latency);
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
    return aligned;
  }

  private compare(inputs: Values, outputs: Values, expectation: Expectation, when: string): void {
    const { name: top } = this.core.module;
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
