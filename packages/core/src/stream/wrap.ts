import { InputError } from "@lutsmith/base";
import {
  module,
  type Module,
  moduleOf,
  type Netlist,
  type NodeId,
  type Signal,
  uint,
} from "@lutsmith/netlist";
import { copyNode, Draft, moveCells, RESET, STARTS_AT_ZERO } from "@lutsmith/netlist/internal";
import { IN_READY, IN_VALID, OUT_READY, OUT_VALID } from "./handshake.js";

// Two inputs that exist only inside the wrapper. They are no HDL names, so no port can have them.
const OCCUPIED = "(occupied)";
const ADVANCE = "(advance)";

/**
 * Puts a ready/valid handshake around a module, which `pipelined` first gives its stages.
 *
 * The whole pipeline stalls on one clock enable. A skid register catches the result that leaves in
 * the first cycle of a stall, so the enable comes from a flip-flop and no path runs from
 * `out_ready` to `in_ready`. A reset drops the results in flight, and reaches the module's own
 * state as one sample with `rst` high and all inputs 0, behind the samples already accepted.
 */
export function withHandshake(
  source: Module,
  pipelined: (module: Module) => Module,
): { stream: Module; datapath: Module } {
  const taken = source.ports.find(({ name }) =>
    [IN_VALID, IN_READY, OUT_VALID, OUT_READY].includes(name.toLowerCase()),
  );
  if (taken) throw new InputError(`the port "${taken.name}" has the name of a handshake signal`);
  const inner = pipelined(steppingWhenOccupied(source));
  const { inputs } = source.netlist;
  const resetsState = inputs.some(({ name }) => name === RESET);

  const stream = module(source.name, (m) => {
    const [inValid, outReady] = [m.input(IN_VALID, uint(1)), m.input(OUT_READY, uint(1))];
    const running = m.reset.not();
    const flowing = m.register("flowing", uint(1), { initial: 1 });
    const inReady = flowing.value.and(running);
    const accepted = inValid.and(inReady).named("accepted");
    const mustClear = resetsState && outlivesReset(source.netlist);
    const given: Record<string, Signal> = {
      [OCCUPIED]: resetsState ? accepted.or(m.reset) : accepted,
      [ADVANCE]: resetsState ? flowing.value.or(m.reset) : flowing.value,
    };
    for (const { name, format } of inputs.filter((input) => input.name !== RESET)) {
      const value = m.input(name, format);
      given[name] = mustClear ? m.reset.select(0, value).wrap(format) : value;
    }
    const results = m.instance(stallable(inner), given, "");

    let valid = inValid;
    for (let stage = 1; stage <= inner.latency; stage++) {
      const register = m.register(`valid_s${stage}`, uint(1));
      register.next(valid, { enable: flowing.value });
      valid = register.value;
    }
    const offered = valid.or(flowing.value.not()).named("offered");
    flowing.next(outReady.or(offered.not()));
    m.output(IN_READY, inReady);
    m.output(OUT_VALID, offered.and(running));
    for (const { name, format } of source.netlist.outputs) {
      const skid = m.register(`${name}_skid`, format, { reset: false });
      skid.next(results[name], { enable: flowing.value });
      m.output(name, flowing.value.select(results[name], skid.value).wrap(format));
    }
  });
  return { stream, datapath: alwaysOccupied(inner) };
}

/** Whether some state keeps its value through a reset. */
function outlivesReset({ nodes, registers, memories }: Netlist): boolean {
  const isResetPort = (id: NodeId): boolean => nodes[id].kind === "input";
  return memories.some(({ write }) => write) || registers.some(({ reset }) => !isResetPort(reset));
}

function steppingWhenOccupied(source: Module): Module {
  const draft = new Draft();
  const inputs = source.netlist.inputs.map(({ name, format }) => draft.addInput(name, format));
  const occupied = draft.addInput(OCCUPIED, uint(1));
  copyInto(draft, source, inputs);
  gateState(draft, occupied);
  return moduleOf(source.name, draft.finish(), source.latency);
}

function alwaysOccupied(inner: Module): Module {
  const draft = new Draft();
  const inputs = inner.netlist.inputs.map(({ name, format }) =>
    name === OCCUPIED ? draft.graph.constant(1, 1n) : draft.addInput(name, format),
  );
  copyInto(draft, inner, inputs);
  return moduleOf(inner.name, draft.finish(), inner.latency);
}

function copyInto(draft: Draft, { netlist }: Module, inputs: readonly NodeId[]): void {
  const nodes = draft.inline(netlist, inputs, "");
  netlist.outputs.forEach((output, at) => draft.outputs.push({ ...output, node: nodes[at] }));
}

/** Lets registers and RAMs change only while `condition` is 1. */
function gateState({ graph, registers, memories }: Draft, condition: NodeId): void {
  const gated = (id: NodeId): NodeId => graph.apply("and", id, condition);
  registers.forEach((register, index) => {
    registers[index] = {
      ...register,
      enable: gated(register.enable),
      reset: gated(register.reset),
    };
  });
  memories.forEach(({ write, ...memory }, index) => {
    memories[index] = { ...memory, write: write && { ...write, enable: gated(write.enable) } };
  });
}

/** The same pipeline as a module of latency 0 in which nothing moves unless `ADVANCE` is 1. */
function stallable({ name, netlist }: Module): Module {
  const draft = new Draft();
  const { graph } = draft;
  // The module's own registers keep their numbers, and the pipeline's follow them.
  for (const register of netlist.registers) draft.registers.push(register);
  const moved = new Int32Array(netlist.nodes.length);
  const move = (id: NodeId): NodeId => moved[id];
  netlist.nodes.forEach((node, id) => {
    const args = node.args.map(move);
    const label = netlist.labels.get(id);
    if (node.kind !== "delay") {
      moved[id] = graph.label(copyNode(graph, node, args), label);
      return;
    }
    const index = draft.addRegister(
      label,
      node.width,
      node.index === STARTS_AT_ZERO ? 0n : undefined,
    );
    draft.driveRegister(index, { next: args[0], enable: graph.constant(1, 1n) });
    moved[id] = draft.registers[index].node;
  });
  const cells = moveCells(netlist, move);
  cells.registers.forEach((register, index) => (draft.registers[index] = register));
  for (const widths of netlist.splitMultipliers ?? []) draft.splitMultipliers.push(widths);
  draft.inputs.push(...cells.inputs);
  draft.outputs.push(...cells.outputs);
  for (const memory of cells.memories) draft.memories.push(memory);
  gateState(draft, draft.addInput(ADVANCE, uint(1)));
  return moduleOf(name, draft.finish(), 0);
}
