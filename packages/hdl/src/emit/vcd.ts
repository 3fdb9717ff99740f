import { LimitError } from "@lutsmith/base";
import { type Inputs, type Module, Simulator, type Terminal, uint } from "@lutsmith/netlist";
import { CLOCK, Namespace } from "@lutsmith/netlist/internal";
import { fileOf } from "./text.js";

const PERIOD_NS = 10;
const MAX_CHARACTERS = 2 ** 28;

/**
 * Simulates a module from power-up, one cycle for each entry, and returns the waveforms of its ports
 * and named signals as a value change dump (IEEE 1364). A cycle is 10 ns, and the clock rises at 5.
 */
export function toVcd(module: Module, cycles: Iterable<Inputs>): string {
  const { netlist, ports, name } = module;
  const names = new Namespace([name, CLOCK, ...ports.map((port) => port.name)]);
  const probes = [...netlist.labels]
    .filter(([id]) => !["input", "constant"].includes(netlist.nodes[id].kind))
    .map(([node, label]): Terminal => {
      return { name: names.claim(label), format: uint(netlist.nodes[node].width), node };
    });
  const outputs = [...netlist.outputs, ...probes];
  const simulator = new Simulator({ ...module, netlist: { ...netlist, outputs } });
  const signals = [...ports, ...probes.map((probe) => ({ name: probe.name, ...probe.format }))];
  const declarations = signals.map(({ name: signal, width }, at) => {
    const span = width > 1 ? ` [${width - 1}:0]` : "";
    return `$var wire ${width} ${codeOf(at)} ${signal}${span} $end`;
  });
  const lines = [
    "$version Lutsmith $end",
    "$timescale 1ns $end",
    `$scope module ${name} $end`,
    ...declarations,
    "$upscope $end",
    "$enddefinitions $end",
  ];
  const shown: (bigint | undefined)[] = [];
  let [timeNs, characters] = [0, 0];
  const dump = (values: ReadonlyMap<string, bigint | number>): void => {
    const changes = signals.flatMap(({ name: signal, width }, at) => {
      const bits = BigInt.asUintN(width, BigInt(values.get(signal) ?? 0));
      if (bits === shown[at]) return [];
      shown[at] = bits;
      return [`${width > 1 ? `b${bits.toString(2)} ` : bits}${codeOf(at)}`];
    });
    const text = [`#${timeNs}`, ...changes].join("\n");
    lines.push(text);
    timeNs += PERIOD_NS / 2;
    characters += text.length;
    if (characters > MAX_CHARACTERS) throw new LimitError("a waveform file may have 256 MiB");
  };
  for (const inputs of cycles) {
    dump(new Map(Object.entries({ ...inputs, ...simulator.step(inputs) })));
    dump(new Map(Object.entries({ ...inputs, ...simulator.peek(inputs), [CLOCK]: 1 })));
  }
  return fileOf([...lines, `#${timeNs}`]);
}

/** A short identifier in the 94 printable characters. */
function codeOf(index: number): string {
  const digit = String.fromCharCode(33 + (index % 94));
  return index < 94 ? digit : codeOf(Math.floor(index / 94) - 1) + digit;
}
