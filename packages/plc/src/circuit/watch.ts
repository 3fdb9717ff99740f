// The heart of the change detector: a write that alters a word raises the watch points of its group.
import { type Builder, type Rom, type Signal, uint } from "@lutsmith/netlist";

/** Where a change detector's tables lie. Block RAM answers one clock later. */
export type MemoryStyle = "distributed" | "block-ram";

/** A value one clock later. */
export function delayed(m: Builder, name: string, value: Signal): Signal {
  const register = m.register(name, uint(value.width));
  register.next(value);
  return register.value;
}

/** A value where a condition holds, and zeros of its width elsewhere. */
export function gated(condition: Signal, value: Signal): Signal {
  return value.and(condition.repeat(value.width));
}

export function lookUp(memory: Rom, address: Signal, style: MemoryStyle): Signal {
  return style === "block-ram" ? memory.readClocked(address) : memory.read(address);
}

/** The watch points that are hit. In block RAM, `differs` must come a clock after `group`. */
export function hitsOf(members: Rom, group: Signal, differs: Signal, style: MemoryStyle): Signal {
  return gated(differs, lookUp(members, group, style));
}
