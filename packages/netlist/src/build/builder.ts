import { InputError } from "@lutsmith/base";
import { brokenHandshake, portsNamedReady, portsWiredTo } from "../graph/back-pressure.js";
import { checkFormat, type Format, uint } from "../graph/format.js";
import { CLOCK, type Module, type Netlist, RESET } from "../graph/module.js";
import { checkName } from "../graph/names.js";
import { balance } from "../stages/balance.js";
import { Draft } from "./draft.js";
import { type Operand, Signal } from "./signal.js";
import {
  createRam,
  createRegister,
  createRom,
  type Ram,
  type RamOptions,
  type Register,
  type RegisterOptions,
  type Rom,
} from "./storage.js";

/**
 * Describes a circuit and returns it as an immutable module. Paths of different latency, from
 * `delay` or from pipelined instances, are balanced.
 *
 * @example
 * ```ts
 * const mean = module("mean", (m) => {
 *   const sum = m.input("a", sfixed(2, 6)).add(m.input("b", sfixed(2, 6)));
 *   m.output("y", sum.scale(-1).round(6));
 * });
 * ```
 */
export function module(name: string, describe: (m: Builder) => void): Module {
  checkName("the module name", name);
  const { netlist, wired } = described(name, describe);
  const built = balance(name, netlist);
  const readyPorts = [...new Set([...portsNamedReady(built.ports), ...wired])];
  if (readyPorts.length === 0) return built;
  if (built.latency > 0) throw brokenHandshake({ ...built, readyPorts });
  return { ...built, readyPorts };
}

/** A function of its own, so that the draft can be freed before the balancing. */
function described(
  name: string,
  describe: (m: Builder) => void,
): { netlist: Netlist; wired: string[] } {
  const draft = new Draft();
  describe(new Builder(name, draft));
  const { graph, inputs, outputs, ready } = draft;
  if (!outputs.some((output) => output.format.width > 0)) {
    throw new InputError(`the module "${name}" has no output`);
  }
  const wired = portsWiredTo(ready, { nodes: graph.nodes, inputs, outputs });
  return { netlist: draft.finish(), wired };
}

/** Makes the ports, storage and instances of one module. */
export class Builder {
  private readonly draft: Draft;
  /** What each name, in lower case, already stands for. */
  private readonly taken: Map<string, string>;

  /** @internal */
  constructor(name: string, draft: Draft) {
    this.draft = draft;
    this.taken = new Map([
      [CLOCK, "the clock"],
      [RESET, "the reset"],
    ]);
    this.claim("the module", name);
  }

  /** The synchronous, active-high `rst` input. A module has it only if something uses it. */
  get reset(): Signal {
    return new Signal(this.draft.graph, this.draft.reset(), uint(1));
  }

  /** Declares an input port. */
  input(name: string, format: Format): Signal {
    this.claim("the port", name);
    return new Signal(this.draft.graph, this.draft.addInput(name, checkFormat(format)), format);
  }

  /** Declares an output port, in the value's own format unless a wider one is given. */
  output(name: string, value: Operand, format?: Format): void {
    this.claim("the port", name);
    const own = this.signal(value);
    const signal = format ? own.extend(format, `the port "${name}"`) : own;
    this.draft.outputs.push({ name, format: checkFormat(signal), node: signal.node });
  }

  /** A constant with the exact value given, in the narrowest format unless one is given. */
  constant(value: number | bigint, format?: Format): Signal {
    return format ? this.signal(value).extend(format) : this.signal(value);
  }

  /** The bits of the parts side by side, the first one lowest, as an unsigned integer. */
  concat(parts: readonly Signal[]): Signal {
    const { graph } = this.draft;
    const node = graph.concat(parts.map((part) => this.signal(part).node));
    return new Signal(graph, node, uint(graph.widthOf(node)));
  }

  /** The exact sum, as a balanced tree of adders. */
  sum(terms: readonly Operand[]): Signal {
    if (terms.length <= 1) return this.signal(terms.at(0) ?? 0);
    const half = terms.length >> 1;
    return this.sum(terms.slice(0, half)).add(this.sum(terms.slice(half)));
  }

  /** The choice numbered `index`; an index past the end gives the last choice. */
  mux(index: Signal, choices: readonly Operand[]): Signal {
    if (choices.length === 0) throw new InputError("a multiplexer needs at least one choice");
    const choose = (first: number, bit: number): Signal => {
      const last = choices.length - 1;
      if (bit < 0 || first >= last) return this.signal(choices[Math.min(first, last)]);
      return index.bit(bit).select(choose(first + 2 ** bit, bit - 1), choose(first, bit - 1));
    };
    return choose(0, this.signal(index).width - 1);
  }

  /** A register. Feedback is described with these, and pipelining leaves them in place. */
  register(name: string, format: Format, options: RegisterOptions = {}): Register {
    return createRegister(this.draft, name, checkFormat(format), options);
  }

  /** A table of integer codes, in the narrowest integer format unless one is given. */
  rom(name: string, contents: readonly (number | bigint)[], format?: Format): Rom {
    return createRom(this.draft, name, contents, format);
  }

  /** A writable memory. */
  ram(name: string, options: RamOptions): Ram {
    return createRam(this.draft, name, options);
  }

  /**
   * Places a copy of a module or a core, and returns its outputs by name. It shares this module's
   * clock, and its reset unless `rst` is given. The copy is merged into this module, with `name`
   * before the names of its signals.
   */
  instance(
    part: Module | { readonly module: Module },
    inputs: Readonly<Record<string, Operand>>,
    name?: string,
  ): Record<string, Signal> {
    const inner = "module" in part ? part.module : part;
    const { netlist } = inner;
    const known = netlist.inputs.map((input) => input.name);
    for (const given of Object.keys(inputs).filter((key) => !known.includes(key))) {
      throw new InputError(`"${inner.name}" has no input "${given}"; it has ${known.join(", ")}`);
    }
    const nodes = netlist.inputs.map((port) => {
      const shown = `the input "${port.name}" of "${inner.name}"`;
      if (Object.hasOwn(inputs, port.name)) {
        return this.signal(inputs[port.name]).extend(port.format, shown).node;
      }
      if (port.name === RESET) return this.draft.reset();
      throw new InputError(`${shown} is not connected`);
    });
    const outputs = this.draft.inline(netlist, nodes, name === "" ? "" : `${name ?? inner.name}_`);
    const { readyPorts = [] } = inner;
    const { taken, given } = this.draft.ready;
    taken.push(...nodes.filter((_, at) => readyPorts.includes(netlist.inputs[at].name)));
    given.push(...outputs.filter((_, at) => readyPorts.includes(netlist.outputs[at].name)));
    return Object.fromEntries(
      netlist.outputs.map((port, position) => [
        port.name,
        new Signal(this.draft.graph, outputs[position], port.format),
      ]),
    );
  }

  private signal(operand: Operand): Signal {
    return Signal.from(this.draft.graph, operand);
  }

  private claim(what: string, name: string): void {
    checkName(`${what} name`, name);
    const owner = this.taken.get(name.toLowerCase());
    if (owner !== undefined) {
      throw new InputError(`${what} "${name}" has the name of ${owner} (VHDL ignores case)`);
    }
    this.taken.set(name.toLowerCase(), `${what} "${name}"`);
  }
}
