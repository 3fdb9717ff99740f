import { CheckError, Random } from "@lutsmith/base";
import { type Column, type Module, Simulator, type Values } from "@lutsmith/netlist";
import { createColumn, RESET } from "@lutsmith/netlist/internal";
import { IN_READY, IN_VALID, OUT_READY, OUT_VALID, payloadOf } from "../stream/handshake.js";
import type { Batch } from "./input-space.js";

/** How both neighbours behave for a while. Chances are out of 16 in each cycle. */
interface Traffic {
  readonly offers: number;
  readonly takes: number;
  /** Whether the sink raises `out_ready` only after it has seen `out_valid`. */
  readonly waits: boolean;
}

const FULL_RATE: Traffic = { offers: 16, takes: 16, waits: false };
const TRAFFIC: readonly Traffic[] = [
  FULL_RATE,
  { offers: 16, takes: 8, waits: false },
  { offers: 8, takes: 16, waits: false },
  { offers: 12, takes: 12, waits: false },
  { offers: 16, takes: 2, waits: false },
  { offers: 3, takes: 6, waits: false },
  { offers: 16, takes: 16, waits: true },
];
/** Each kind of traffic lasts this long, and until a result has come through. */
const CYCLES_PER_TRAFFIC = 48;
/** A run starts with up to this many inputs at full rate, on which its timing is measured. */
const TIMED_ROWS = 256;
/** On average, this many results pass between two resets that the driver adds. */
const ROWS_PER_RESET = 200;
/** Cycles without a transfer, beyond the latency, after which a stream counts as stuck. */
const PATIENCE = 1000;

/** The results of a batch. A row that a reset dropped has none. */
export interface Delivery {
  readonly columns: Record<string, Column>;
  readonly isDropped: Uint8Array;
}

/** How to run one batch. */
export interface DriveOptions {
  /** Adds resets at random, and sends again the inputs whose results they drop. */
  readonly addsResets: boolean;
  /** Gets the ports in every cycle; data outputs are left out unless they are valid. */
  readonly onCycle?: ((inputs: Values, outputs: Values) => void) | undefined;
}

/** The state of one batch on its way through. */
interface Run extends Batch, DriveOptions {
  readonly sources: readonly Column[];
  readonly results: readonly Column[];
  readonly isDropped: Uint8Array;
  readonly acceptedAt: Float64Array;
  sent: number;
  received: number;
  isOffering: boolean;
  /** Whether a result was offered and not taken in the last cycle. */
  isStalled: boolean;
  lastTransfer: number;
}

/** Plays both neighbours of a ready/valid module, and holds it to the rules of the handshake. */
export class StreamDriver {
  private readonly simulator: Simulator;
  private readonly random = new Random(1);
  private readonly inputs: readonly { name: string; position: number }[];
  private readonly outputs: readonly { name: string; position: number }[];
  private readonly pins: Readonly<
    Record<"reset" | "inValid" | "outReady" | "inReady" | "outValid", number>
  >;
  private cycle = 0;
  private timedCycles = 0;
  private timedResults = 0;

  constructor(
    private readonly module: Module,
    private readonly latency: number,
  ) {
    const { inputs, outputs } = module.netlist;
    const find = (ports: typeof inputs, name: string): number =>
      ports.findIndex((port) => port.name === name);
    this.simulator = new Simulator(module);
    this.inputs = payloadOf(inputs).map(({ name }) => ({ name, position: find(inputs, name) }));
    this.outputs = payloadOf(outputs).map(({ name }) => ({ name, position: find(outputs, name) }));
    this.pins = {
      reset: find(inputs, RESET),
      inValid: find(inputs, IN_VALID),
      outReady: find(inputs, OUT_READY),
      inReady: find(outputs, IN_READY),
      outValid: find(outputs, OUT_VALID),
    };
  }

  /** The mean number of clocks from one result to the next while nothing stalled. */
  get clocksPerResult(): number | undefined {
    return this.timedResults > 0 ? this.timedCycles / this.timedResults : undefined;
  }

  restart(): void {
    this.simulator.restart();
  }

  /** Sends each row, or a reset where its `rst` is 1, until every result is out. */
  drive(batch: Batch, options: DriveOptions): Delivery {
    const { rows, columns } = batch;
    const { outputs } = this.module.netlist;
    const run: Run = {
      ...batch,
      ...options,
      sources: this.inputs.map(({ name }) => columns[name]),
      results: this.outputs.map(({ position }) => createColumn(outputs[position].format, rows)),
      isDropped: new Uint8Array(rows),
      acceptedAt: new Float64Array(rows),
      sent: 0,
      received: 0,
      isOffering: false,
      isStalled: false,
      lastTransfer: this.cycle,
    };
    if (rows > 0) {
      this.runTimed(run);
      this.runStalled(run);
      // A repeated or invented result would show now.
      for (let cycle = 0; cycle < this.latency + 2; cycle++) this.step(run, FULL_RATE);
    }
    const named = this.outputs.map(({ name }, at): [string, Column] => [name, run.results[at]]);
    return { columns: Object.fromEntries(named), isDropped: run.isDropped };
  }

  private runTimed(run: Run): void {
    const count = Math.min(TIMED_ROWS, Math.ceil(run.rows / 4) + 1, run.rows);
    let lastResult: number | undefined;
    while (run.received < count && !isResetNext(run)) {
      const row = run.received;
      this.step(run, FULL_RATE);
      if (run.received === row) continue;
      const took = this.cycle - 1 - run.acceptedAt[row];
      if (took > this.latency) {
        this.fail(`a result takes ${took} clocks, but the declared latency is ${this.latency}`);
      }
      if (lastResult !== undefined) {
        this.timedCycles += this.cycle - lastResult;
        this.timedResults++;
      }
      lastResult = this.cycle;
    }
  }

  private runStalled(run: Run): void {
    const { random } = this;
    const nextReset = (): number =>
      run.received + 1 + random.below(Math.min(2 * ROWS_PER_RESET, run.rows >> 4));
    let resetAfter = run.addsResets ? nextReset() : Infinity;
    while (run.received < run.rows) {
      const traffic = TRAFFIC[random.below(TRAFFIC.length)];
      const [until, before] = [this.cycle + CYCLES_PER_TRAFFIC, run.received];
      while (run.received < run.rows && (this.cycle < until || run.received === before)) {
        if (isResetNext(run)) {
          this.reset(run);
          run.isDropped.fill(1, run.received, ++run.sent);
          run.received = run.sent;
        } else if (run.received >= resetAfter && random.below(this.latency + 2) === 0) {
          this.reset(run);
          run.sent = run.received;
          resetAfter = nextReset();
        } else this.step(run, traffic);
      }
    }
  }

  private reset(run: Run): void {
    this.clock(run, 1, this.random.below(2), this.random.below(2), this.random.below(run.rows));
    run.isOffering = run.isStalled = false;
    run.lastTransfer = this.cycle;
  }

  private step(run: Run, { offers, takes, waits }: Traffic): void {
    const { simulator, pins, random } = this;
    const dice = random.below(256);
    run.isOffering ||= run.sent < run.rows && !isResetNext(run) && (dice & 15) < offers;
    const isReady = dice >> 4 < takes && (!waits || run.isStalled);
    // While nothing is offered the data is unrelated, so a core that samples it then is caught.
    const row = run.isOffering ? run.sent : random.below(run.rows);
    this.clock(run, 0, Number(run.isOffering), Number(isReady), row);
    if (run.isOffering && simulator.get(pins.inReady)) {
      run.acceptedAt[run.sent++] = this.cycle - 1;
      run.isOffering = false;
      run.lastTransfer = this.cycle;
    }
    if (simulator.get(pins.outValid)) this.observeResult(run, isReady);
    else if (run.isStalled) this.fail("out_valid falls before the result is taken");
    else if (this.cycle - run.lastTransfer > PATIENCE + this.latency && run.received < run.rows) {
      this.fail(`nothing has moved for ${this.cycle - run.lastTransfer} clocks`);
    }
  }

  private observeResult(run: Run, isReady: boolean): void {
    if (run.received === run.sent) this.fail("it offers a result for which it took no input");
    for (let at = 0; at < this.outputs.length; at++) {
      const code = this.simulator.get(this.outputs[at].position);
      const column: (number | bigint)[] | Float64Array = run.results[at];
      if (run.isStalled && column[run.received] !== code) {
        this.fail(`${this.outputs[at].name} changes while the result waits to be taken`);
      }
      (column as (number | bigint)[])[run.received] = code;
    }
    run.isStalled = !isReady;
    if (!isReady) return;
    run.received++;
    run.lastTransfer = this.cycle;
  }

  private clock(run: Run, reset: number, valid: number, ready: number, row: number): void {
    const { simulator, pins, inputs } = this;
    simulator.set(pins.reset, reset);
    simulator.set(pins.inValid, valid);
    simulator.set(pins.outReady, ready);
    for (let at = 0; at < inputs.length; at++)
      simulator.set(inputs[at].position, run.sources[at][row]);
    simulator.tick();
    this.cycle++;
    if (!run.onCycle) return;
    const given = { [RESET]: BigInt(reset), [IN_VALID]: BigInt(valid), [OUT_READY]: BigInt(ready) };
    const data = inputs.map(({ name }, at): [string, bigint] => [
      name,
      BigInt(run.sources[at][row]),
    ]);
    run.onCycle({ ...given, ...Object.fromEntries(data) }, this.visibleOutputs());
  }

  private visibleOutputs(): Values {
    const read = (position: number): bigint => BigInt(this.simulator.get(position));
    const values: Record<string, bigint> = {
      [IN_READY]: read(this.pins.inReady),
      [OUT_VALID]: read(this.pins.outValid),
    };
    if (values[OUT_VALID])
      for (const { name, position } of this.outputs) values[name] = read(position);
    return values;
  }

  private fail(problem: string): never {
    throw new CheckError(`"${this.module.name}" fails its check as a stream: ${problem}`);
  }
}

function isResetNext({ columns, sent, rows }: Run): boolean {
  return sent < rows && RESET in columns && columns[RESET][sent] === 1;
}
