import { indices } from "@lutsmith/base";
import { buildLogic } from "@lutsmith/logic";
import { valueOf } from "@lutsmith/logic/internal";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { type Block, GROUND, type Plan, widthOf } from "../plans/plan.js";
import { parityOf } from "../plans/rom.js";
import { isIllegal, parity, SelfTest, type SelfTestPlan } from "./guards.js";
import { busesOf } from "./ports.js";

/** What a circuit has beside the machine itself. */
export interface Extras {
  /** An illegal state code leads to the reset state. */
  readonly safe?: boolean | undefined;
  readonly selfTest?: SelfTestPlan | undefined;
}

/** A register, and the wires whose values it keeps, the highest first. */
interface Keeper {
  readonly name: string;
  readonly wires: readonly number[];
}

/** The netlist of a plan. It has `clk` and `rst` even if it needs no state. */
export function circuitOf(name: string, plan: Plan, extras: Extras = {}): Module {
  const build = (needsClock: boolean): Module =>
    module(name, (m) => {
      const outputs = describe(m, plan, extras);
      if (needsClock) {
        const idle = m.register("idle", uint(1));
        idle.next(0);
        outputs[0] = outputs[0].xor(idle.value);
      }
      for (const { name, start, width } of busesOf(plan.machine, "outputs")) {
        m.output(name, packed(m, outputs.slice(start, start + width)));
      }
    });
  const plain = build(false);
  return plain.ports.some((port) => port.name === "clk") ? plain : build(true);
}

function describe(m: Builder, plan: Plan, { safe, selfTest }: Extras): Signal[] {
  const resetCode = plan.codes[plan.machine.reset];
  const inputs = busesOf(plan.machine, "inputs").flatMap(({ name, width }) =>
    bitsOf(m.input(name, uint(width))),
  );
  const kept = new Map<number, Signal>();
  const registers = keepersOf(plan).map(({ name, wires }) => {
    const bits = wires.map((wire) =>
      plan.next.includes(wire) ? resetCode[plan.next.indexOf(wire)] : "0",
    );
    const register = m.register(name, uint(wires.length), { initial: valueOf(bits.join("")) });
    bitsOf(register.value).forEach((bit, at) => kept.set(wires[at], bit));
    return { register, wires, initial: bits.join("") };
  });
  const state = plan.next.flatMap((wire) => kept.get(wire) ?? []);
  const tester = selfTest && new SelfTest(m, selfTest);
  const wires = tester ? tester.drive([...inputs, ...state]) : [...inputs, ...state];
  const wireAt = (wire: number): Signal => (wire === GROUND ? m.constant(0, uint(1)) : wires[wire]);
  for (const block of plan.blocks) wires.push(...blockOutputs(m, block, block.reads.map(wireAt)));

  let illegal = safe ? isIllegal(m, state, plan.codes) : undefined;
  if (tester) illegal = illegal?.and(tester.isOn.not());
  for (const { register, wires, initial } of registers) {
    const next = packed(m, wires.map(wireAt));
    register.next(
      illegal ? illegal.select(m.constant(valueOf(initial), uint(wires.length)), next) : next,
    );
  }
  const watched = [...kept.values()];
  if (plan.parity) {
    const initial = Number(parityOf(registers.map((each) => each.initial).join("")));
    const predicted = m.register("predicted_parity", uint(1), { initial });
    const next = parity(m, plan.parity.map(wireAt));
    predicted.next(illegal ? illegal.select(m.constant(initial, uint(1)), next) : next);
    watched.push(predicted.value);
    m.output("fault", tester ? parity(m, watched).and(tester.isOn.not()) : parity(m, watched));
  }
  tester?.watch(watched);
  return plan.outputs.map((wire) => kept.get(wire) ?? wireAt(wire));
}

/** A register for each memory's word, and one for the state bits that are in none of those. */
function keepersOf({ machine, codes, blocks, next }: Plan): Keeper[] {
  let count = machine.inputs.length + codes[0].length;
  const words = blocks.flatMap((block) => {
    const wires = indices(widthOf(block)).map(() => count++);
    return block.kind === "memory" ? [{ name: `${block.name}_register`, wires }] : [];
  });
  const inWords = new Set(words.flatMap(({ wires }) => wires));
  const rest = next.filter((wire) => !inWords.has(wire));
  return rest.length > 0 ? [{ name: "state", wires: rest }, ...words] : words;
}

function blockOutputs(m: Builder, block: Block, inputs: readonly Signal[]): Signal[] {
  if (block.kind === "logic") return buildLogic(m, block.network, inputs, block.name);
  const rom = m.rom(block.name, block.words.map(valueOf), uint(widthOf(block)));
  return bitsOf(rom.read(inputs.length > 0 ? packed(m, inputs) : 0));
}

/** The bits of a value, the highest first. */
function bitsOf(value: Signal): Signal[] {
  return indices(value.width).map((at) => value.bit(value.width - 1 - at));
}

function packed(m: Builder, bits: readonly Signal[]): Signal {
  return m.concat(bits.toReversed());
}
