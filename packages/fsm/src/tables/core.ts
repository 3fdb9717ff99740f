import { type Core, machineCore } from "@lutsmith/core";
import { Simulator } from "@lutsmith/netlist";
import { circuitOf, type Extras } from "./circuit/circuit.js";
import { selfTestCycles } from "./circuit/guards.js";
import { checkPorts } from "./circuit/ports.js";
import { proveMachine } from "./circuit/proof.js";
import { type Contract, machineSpecification } from "./circuit/specification.js";
import { stateGraph, writeDot, writeKiss2 } from "./io/write.js";
import { isMoore } from "./machine/convert.js";
import { checkMachine, type Machine } from "./machine/machine.js";
import { checkFsmOptions, type FsmOptions } from "./options.js";
import { choosePlan } from "./plans/choose.js";
import { latencyOf, type Plan } from "./plans/plan.js";

/** A state machine's circuit. */
export interface FsmCore extends Core {
  /** The table that was built, after states were removed and joined. */
  readonly machine: Machine;
  /** The code of each of its states. */
  readonly codes: readonly string[];
}

/**
 * A small circuit for a state machine. Checking or bundling it proves it against the table.
 *
 * @example
 * ```ts
 * const core = await fsm(readKiss2(".i 1\n.o 1\n1 off on 0\n0 off off 0\n- on off 1"));
 * core.figures.stateBits; // 1
 * ```
 */
export async function fsm(machine: Machine, options: FsmOptions = {}): Promise<FsmCore> {
  checkFsmOptions(options);
  checkMachine(machine);
  const { name = "fsm" } = options;
  checkPorts(machine, name);
  const plan = await choosePlan(machine, options);
  const contract = contractOf(plan, options);
  const { inputs, outputs, states } = machine;
  const built = {
    ...plan.machine,
    states: plan.machine.states.map((state, at) => `${state} = ${plan.codes[at]}`),
  };
  const core = machineCore(
    {
      module: circuitOf(name, plan, extrasOf(plan, options)),
      latency: contract.latency,
      specification: machineSpecification(machine, contract),
      architecture: plan.architecture,
      summary:
        `${isMoore(machine) ? "Moore" : "Mealy"} machine with ${counted(states.length, "state")}, ` +
        `${counted(inputs.length, "input")} and ${counted(outputs.length, "output")}`,
      figures: {
        states: states.length,
        builtStates: plan.codes.length,
        stateBits: plan.codes[0].length,
        ...plan.figures,
        ...(!plan.architecture.startsWith("cpld") && { estimatedLuts: plan.luts }),
        ...(options.selfTest && { selfTestCycles: testCyclesOf(plan) }),
      },
      notes: notesOf(machine, plan, options),
      attachments: { ".kiss2": writeKiss2(plan.machine), ".dot": writeDot(machine) },
      pictures: () => [
        stateGraph(machine),
        ...(plan.codes[0].length <= 16
          ? [{ ...stateGraph(built), title: "As built, with the codes" }]
          : []),
      ],
      prove: (module, work) => proveMachine(module, machine, contract, work),
    },
    options,
  );
  return { ...core, machine: plan.machine, codes: plan.codes };
}

export function contractOf(plan: Plan, { selfTest = false }: FsmOptions): Contract {
  return { latency: latencyOf(plan), hasFault: plan.parity !== undefined, hasTest: selfTest };
}

/** The signature of a self-test is that of the circuit without faults. */
export function extrasOf(plan: Plan, { safe, selfTest }: FsmOptions): Extras {
  if (!selfTest) return { safe };
  const probe = circuitOf("probe", plan, { safe, selfTest: {} });
  return {
    safe,
    selfTest: { signature: runSelfTest(new Simulator(probe), plan, probe).test_result },
  };
}

/** The outputs at the end of a self-test. */
export function runSelfTest(
  simulator: Simulator,
  plan: Plan,
  { ports }: Core["module"],
): Record<string, bigint> {
  const cycles = testCyclesOf(plan) + 1;
  const driven = ports.filter(({ name, direction }) => direction === "in" && name !== "clk");
  const columns = driven.map(
    ({ name }) => [name, new Float64Array(cycles).fill(+(name === "test"))] as const,
  );
  const outputs = Object.entries(simulator.run(Object.fromEntries(columns), cycles));
  return Object.fromEntries(outputs.map(([name, column]) => [name, BigInt(column[cycles - 1])]));
}

function testCyclesOf({ machine, codes }: Plan): number {
  return selfTestCycles(machine.inputs.length + codes[0].length);
}

function counted(count: number, what: string): string {
  return `${count} ${what}${count === 1 ? "" : "s"}`;
}

function notesOf(machine: Machine, plan: Plan, options: FsmOptions): string[] {
  const columns = (port: string, names: readonly string[]): string | false =>
    machine.ports !== "named" &&
    names.some((name, at) => name !== `${port}${names.length - 1 - at}`) &&
    `From its top bit down, ${port} is ${names.join(", ")}.`;
  return [
    columns("x", machine.inputs),
    columns("y", machine.outputs),
    "After an input for which the table gives no next state, the outputs mean nothing until a reset.",
    latencyOf(plan) > 0 &&
      "The outputs come from block RAM. They are 0 at power-up and after a reset.",
    options.safe && "An illegal state code leads to the reset state at the next edge.",
    plan.parity && "fault is high while the word that was last read fails its parity check.",
    options.selfTest &&
      `Hold test high for ${testCyclesOf(plan)} edges, until test_done; read test_pass, then lower test and reset.`,
  ].filter((note) => typeof note === "string");
}
