// The datasheet's sentences.
import { axisName, IN_READY, IN_VALID, OUT_READY, OUT_VALID } from "@lutsmith/core/internal";
import { CLOCK, RESET } from "@lutsmith/netlist/internal";
import type { Report } from "./report.js";

const HANDSHAKE = [
  [IN_VALID, "an input is offered"],
  [IN_READY, "the core can take an input"],
  [OUT_VALID, "a result is offered"],
  [OUT_READY, "the receiver can take a result"],
];

const METHODS = {
  exhaustive:
    "Every legal input went through the simulated netlist, and each result was held against the specification.",
  proved:
    "A symbolic proof on the netlist covers every legal input. Samples were also simulated against the specification.",
  bounded:
    "Analysis bounds the error at every legal input. Only samples went through the simulated netlist.",
  sampled:
    "Corners and seeded random inputs went through the simulated netlist. Other inputs were not checked.",
};

/** What a port is for, unless it carries a number. */
export function portRole(name: string, { timing }: Report): string | undefined {
  if (name === CLOCK) return "clock, rising edge";
  if (name === RESET) return "reset, synchronous, active high";
  if (timing.kind !== "stream") return undefined;
  if (timing.axis && name.endsWith("_axis_tdata")) return "packed values, as below";
  return HANDSHAKE.find(([port]) => name === (timing.axis ? axisName(port) : port))?.[1];
}

export function timingText({ timing: { kind, latency }, ports }: Report): string {
  const edges = latency === 1 ? "1 rising edge" : `${latency} rising edges`;
  if (kind === "stream") {
    return (
      "A value moves at a rising edge at which valid and ready are both high. Each input gives " +
      `one result, in order, at most ${edges} later unless the receiver stalls. ` +
      "A reset drops the results in flight."
    );
  }
  if (!ports.some(({ name }) => name === CLOCK)) return "It is combinational, and has no clock.";
  const when = latency === 0 ? "in the same cycle" : `${edges} later`;
  return kind === "machine"
    ? `It takes one step at each rising edge. The outputs for a state and an input show ${when}.`
    : `It takes an input at every clock, and shows its result ${when}.`;
}

export function methodText({ verification, timing }: Report): string {
  const handshake =
    timing.kind === "stream" ? " The handshake was simulated under random stalls." : "";
  return `${METHODS[verification.method]}${handshake} The testbenches hold the Verilog and the VHDL to the netlist's exact outputs.`;
}
