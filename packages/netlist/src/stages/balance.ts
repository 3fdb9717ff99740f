import { type Module, moduleOf, type Netlist } from "../graph/module.js";
import { trim } from "../graph/trim.js";
import { insertRegisters } from "./insert-registers.js";
import { Scheduler } from "./schedule.js";

/** Adds the registers that make all paths as long as the longest. */
export function balance(name: string, netlist: Netlist): Module {
  const count = netlist.nodes.length;
  if (!netlist.nodes.some((node) => node.kind === "delay")) return moduleOf(name, trim(netlist), 0);
  const none = new Uint8Array(count);
  const instant = {
    nodeNs: new Float64Array(count),
    registered: none,
    registeredNs: 0,
    floating: none,
  };
  const schedule = new Scheduler(netlist, instant).schedule(Infinity);
  return moduleOf(name, insertRegisters(netlist, schedule, schedule.latency), schedule.latency);
}
