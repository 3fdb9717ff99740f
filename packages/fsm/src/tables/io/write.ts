import { groupBy, indices } from "@lutsmith/base";
import type { DirectedGraph } from "@lutsmith/core";
import { stateOutputs } from "../machine/convert.js";
import { checkMachine, distinctNames, type Machine } from "../machine/machine.js";

/** A machine as a KISS2 file. In names, `_` replaces what the format cannot hold. */
export function writeKiss2(machine: Machine): string {
  checkMachine(machine);
  const { inputs, outputs, reset } = machine;
  const word = (name: string): string => name.replace(/[\s#\0]|^\*?$|^\.|\\$/g, "_");
  const states = distinctNames(machine.states.map(word));
  // The format knows a state only from its rows.
  const named = new Set(machine.transitions.flatMap(({ from, to }) => [from, to]));
  const [input, output] = [inputs, outputs].map(({ length }) => "-".repeat(length));
  const idle = indices(states.length)
    .filter((state) => !named.has(state))
    .map((from) => ({ from, input, to: undefined, output }));
  const rows = [...machine.transitions, ...idle].map((row) =>
    [row.input, states[row.from], row.to === undefined ? "*" : states[row.to], row.output]
      .join(" ")
      .trim(),
  );
  const list = (key: string, names: readonly string[], port: string): string[] =>
    names.every((name, at) => name === `${port}${names.length - 1 - at}`)
      ? []
      : [`${key} ${names.map(word).join(" ")}`];
  return [
    `.i ${inputs.length}`,
    `.o ${outputs.length}`,
    ...list(".ilb", inputs, "x"),
    ...list(".ob", outputs, "y"),
    `.p ${rows.length}`,
    `.s ${states.length}`,
    `.r ${states[reset]}`,
    ...rows,
    ".e\n",
  ].join("\n");
}

/** The state graph. A Moore machine's outputs stand in its states, a Mealy machine's on its arrows. */
export function stateGraph(machine: Machine): DirectedGraph {
  const shown = stateOutputs(machine);
  const isMoore = shown.every((output) => !output.includes("?"));
  const rows = machine.transitions.filter(({ to }) => to !== undefined);
  return {
    kind: "graph",
    title: `State graph (${machine.inputs.join(" ")} / ${machine.outputs.join(" ")})`,
    nodes: machine.states.map((name, state) => ({
      id: `s${state}`,
      label: isMoore ? `${name}\n${shown[state]}` : name,
      highlight: state === machine.reset,
    })),
    edges: [...groupBy(rows, ({ from, to }) => [from, to].join()).values()].map((same) => ({
      from: `s${same[0].from}`,
      to: `s${same[0].to ?? 0}`,
      label: same.map(({ input, output }) => (isMoore ? input : `${input} / ${output}`)).join("\n"),
    })),
  };
}

/** The state graph in Graphviz's language. The reset state has a double ring. */
export function writeDot(machine: Machine): string {
  checkMachine(machine);
  const { title, nodes, edges } = stateGraph(machine);
  const quoted = (text = ""): string =>
    `"${text.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;").replaceAll("\n", "\\n")}"`;
  return [
    "digraph machine {",
    `  label=${quoted(title)};`,
    ...nodes.map(
      ({ id, label, highlight }) =>
        `  ${id} [label=${quoted(label)}${highlight ? ", peripheries=2" : ""}];`,
    ),
    ...edges.map(({ from, to, label }) => `  ${from} -> ${to} [label=${quoted(label)}];`),
    "}\n",
  ].join("\n");
}
