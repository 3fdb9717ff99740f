import { CheckError, LimitError, type WorkOptions } from "@lutsmith/base";
import {
  type Proof,
  type SymbolicCircuit,
  type SymbolicStepper,
  symbolicStepper,
  type Words,
} from "@lutsmith/core";
import type { Bdd } from "@lutsmith/dd";
import type { Module, Values } from "@lutsmith/netlist";
import { type Machine, rowsByState } from "../machine/machine.js";
import { type Bus, busesOf } from "./ports.js";
import type { Contract } from "./specification.js";

const MAX_VISITS = 2 ** 18;

/** The table and the circuit after the same inputs. */
interface Visit {
  readonly state: number | undefined;
  readonly registers: Values;
  /** The outputs that a circuit with a latency must show now. */
  readonly due: string;
  readonly before?: { readonly visit: Visit; readonly step: string };
}

/**
 * Proves that a netlist makes every specified transition of a table, from power-up and after a
 * reset. It visits each pair of a state and register values that can occur together, and covers all
 * inputs there with BDDs. It knows nothing of the plan or of the codes.
 */
export async function proveMachine(
  module: Module,
  machine: Machine,
  contract: Contract,
  work: WorkOptions = {},
): Promise<Proof> {
  const stepper = await symbolicStepper(module, { ...work, states: machine.states.length });
  await new Prover(module.name, stepper, machine, contract).run();
  return { statement: "makes every specified transition of the state table, from reset" };
}

class Prover {
  private readonly visits = new Map<string, Visit>();
  private readonly inputs: readonly Bdd[];
  private readonly reset: Bdd;
  private readonly inService: Bdd;

  constructor(
    private readonly name: string,
    private readonly stepper: SymbolicStepper,
    private readonly machine: Machine,
    private readonly contract: Contract,
  ) {
    const { inputs, manager } = stepper;
    this.inputs = columnsOf(inputs, busesOf(machine, "inputs"));
    this.reset = inputs.rst[0];
    this.inService = contract.hasTest ? inputs.test[0].not() : manager.true;
  }

  async run(): Promise<void> {
    const { machine, stepper, reset, inService, contract } = this;
    const rows = rowsByState(machine);
    const steps = new Map<string, SymbolicCircuit>();
    this.add({ state: machine.reset, registers: stepper.initial, due: "" });
    for (const visit of this.visits.values()) {
      const key = Object.values(visit.registers).join();
      const step = steps.get(key) ?? (await stepper.step(visit.registers));
      steps.set(key, step);
      stepper.manager.scope(() => {
        this.check(visit, step, inService, visit.due);
        this.follow(visit, step, inService.and(reset), machine.reset, "");
        for (const { input, to, output } of visit.state === undefined ? [] : rows[visit.state]) {
          const where = this.inputs.reduce((cube, bit, at) => {
            if (input[at] === "-") return cube;
            return input[at] === "1" ? cube.and(bit) : cube.andNot(bit);
          }, inService);
          const due = contract.latency > 0 ? output : "";
          if (!due) this.check(visit, step, where, output);
          if (due || to !== undefined) this.follow(visit, step, where.andNot(reset), to, due);
        }
      });
    }
  }

  private check(visit: Visit, { outputs }: SymbolicCircuit, where: Bdd, wanted: string): void {
    const { machine } = this;
    const bits = columnsOf(outputs, busesOf(machine, "outputs"));
    const demand = (name: string, bit: Bdd, value: string): void => {
      if (value === "1" ? bit.isTrue : bit.isFalse) return;
      const point = (value === "1" ? where.andNot(bit) : where.and(bit)).pick();
      if (!point) return;
      const path = [this.stepAt(point)];
      for (let back = visit.before; back; back = back.visit.before) path.unshift(back.step);
      throw new CheckError(
        `"${this.name}" fails its proof: after the inputs ${path.join(" ")}, ${name} must be ${value}`,
      );
    };
    Array.from(wanted).forEach((value, at) => {
      if (value !== "-") demand(machine.outputs[at], bits[at], value);
    });
    if (this.contract.hasFault && visit.state !== undefined) demand("fault", outputs.fault[0], "0");
  }

  /** Adds a visit for each value that the registers can take next. */
  private follow(
    visit: Visit,
    { next }: SymbolicCircuit,
    where: Bdd,
    state: number | undefined,
    due: string,
  ): void {
    for (let rest = where, point = rest.pick(); point; point = rest.pick()) {
      const registers: Record<string, bigint> = {};
      let same = rest;
      for (const [name, word] of Object.entries(next)) {
        let digits = "";
        for (const bit of word) {
          const isOne = bit.isConstant ? bit.isTrue : bit.evaluate(point);
          if (!bit.isConstant) same = isOne ? same.and(bit) : same.andNot(bit);
          digits = `${Number(isOne)}${digits}`;
        }
        registers[name] = BigInt(`0b${digits}`);
      }
      this.add({ state, registers, due, before: { visit, step: this.stepAt(point) } });
      rest = rest.andNot(same);
    }
  }

  private add(visit: Visit): void {
    const key = [visit.state, visit.due, ...Object.values(visit.registers)].join();
    if (!this.visits.has(key)) this.visits.set(key, visit);
    if (this.visits.size > MAX_VISITS)
      throw new LimitError(`a proof may visit ${MAX_VISITS} states`);
  }

  private stepAt(point: readonly boolean[]): string {
    if (this.reset.evaluate(point)) return "reset";
    return this.inputs.map((bit) => Number(bit.evaluate(point))).join("");
  }
}

function columnsOf(words: Words, buses: readonly Bus[]): Bdd[] {
  return buses.flatMap(({ name }) => words[name].toReversed());
}
