import { InputError } from "@lutsmith/base";
import type { Module, Terminal } from "@lutsmith/netlist";
import { RESET } from "@lutsmith/netlist/internal";

export const IN_VALID = "in_valid";
export const IN_READY = "in_ready";
export const OUT_VALID = "out_valid";
export const OUT_READY = "out_ready";

const CONTROL = [RESET, IN_VALID, IN_READY, OUT_VALID, OUT_READY];

/** The terminals that carry data. */
export function payloadOf(terminals: readonly Terminal[]): Terminal[] {
  return terminals.filter(({ name }) => !CONTROL.includes(name));
}

/** Throws unless a module has the ports of a ready/valid stream. */
export function checkHandshake({ name, ports }: Module): void {
  for (const wanted of CONTROL) {
    const direction = wanted === IN_READY || wanted === OUT_VALID ? "out" : "in";
    const port = ports.find((each) => each.name === wanted);
    if (port?.direction === direction && port.width === 1 && !port.signed) continue;
    throw new InputError(
      `"${name}" is a stream, so it needs the one-bit ${direction}put "${wanted}"`,
    );
  }
}
