import { indices } from "@lutsmith/base";
import { type Builder, type Module, module, type Signal, uint } from "@lutsmith/netlist";
import { type Chart, declaredAs } from "../chart/chart.js";
import { STALLED } from "../check.js";
import type { Datapath } from "./connections.js";
import type { Control } from "./control.js";
import { DatapathCircuit } from "./datapath.js";
import type { Structure } from "./structural.js";

/** A chart without calls, and what was planned for it. */
export interface Design {
  readonly chart: Chart;
  readonly datapath: Datapath;
  readonly structure: Structure;
}

/**
 * Joins a control unit and its datapath. Behind a unit with a latency the datapath works that many
 * cycles late, on delayed inputs, so every architecture keeps the chart's own timing.
 */
export function topOf(name: string, design: Design, control: Control): Module {
  const build = (needsClock: boolean): Module =>
    module(name, (m) => {
      describe(m, design, control, needsClock);
    });
  const plain = build(false);
  return plain.ports.some((port) => port.name === "rst") ? plain : build(true);
}

function describe(
  m: Builder,
  { chart, datapath, structure }: Design,
  control: Control,
  needsClock: boolean,
): void {
  const ports = new Map(
    declaredAs(chart, "input").map(({ name, width }) => [name, m.input(name, uint(width))]),
  );
  const late = (name: string, signal: Signal): Signal =>
    indices(control.latency).reduce((value) => {
      const register = m.register(`${name}_late`, uint(signal.width), { reset: false });
      register.next(value);
      return register.value;
    }, signal);
  const delayed = new Map([...ports].map(([name, port]) => [name, late(name, port)]));
  const zero = m.constant(0, uint(1));
  const signals = new Map<string, Signal>();
  const connect = (y: Signal): void => {
    structure.signals.forEach((signal, at) => signals.set(signal, y.bit(y.width - 1 - at)));
  };
  const circuit = new DatapathCircuit(m, chart, datapath, {
    input: (name) => delayed.get(name) ?? zero,
    control: (signal) => signals.get(signal) ?? zero,
    reset: control.latency > 0 ? late("reset", m.reset) : undefined,
  });
  let stalled: Signal | undefined;
  if ("follow" in control)
    connect(
      control.follow(
        m,
        structure.conditions.map((test) => circuit.now(test)),
      ),
    );
  else {
    const unit = control.open(m);
    connect(unit.y);
    unit.close(circuit.ahead(structure.conditions, (name) => ports.get(name) ?? zero));
    stalled = unit.stalled;
  }
  // A chart that needs no state still gets clk and rst, through a flip-flop that stays 0.
  const idle = needsClock ? m.register("idle", uint(1)) : undefined;
  idle?.next(0);
  circuit.finish(idle?.value);
  if (stalled) m.output(STALLED, stalled);
}
