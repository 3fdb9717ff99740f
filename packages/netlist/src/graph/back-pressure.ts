// A ready signal means something only in the cycle in which it is seen, so no pipeline register may
// come between a module's ports and the logic that uses it.
import { InputError } from "@lutsmith/base";
import { type Module, type Netlist, type Port, RESET } from "./module.js";
import type { NodeId } from "./node.js";

/** The ready signals of instances: those that go into them, and those that come out. */
export interface ReadyNodes {
  readonly taken: NodeId[];
  readonly given: NodeId[];
}

/** The ports named as `in_ready` or `m_axis_tready` are, with a `valid` in the other direction. */
export function portsNamedReady(ports: readonly Port[]): string[] {
  const keyOf = (name: string): string => name.toLowerCase().replace(/_[io]$/, "");
  const isReady = ({ name, direction, width }: Port): boolean => {
    const stem = width === 1 ? /^(.*)ready$/.exec(keyOf(name))?.[1] : undefined;
    if (stem === undefined) return false;
    return ports.some(
      (port) => port.direction !== direction && keyOf(port.name) === `${stem}valid`,
    );
  };
  return ports.filter(isReady).map(({ name }) => name);
}

/** The ports that logic alone joins to the ready signals of instances. */
export function portsWiredTo(
  { taken, given }: ReadyNodes,
  { nodes, inputs, outputs }: Pick<Netlist, "nodes" | "inputs" | "outputs">,
): string[] {
  if (taken.length + given.length === 0) return [];
  const [feeds, follows] = [new Uint8Array(nodes.length), new Uint8Array(nodes.length)];
  for (const id of taken) feeds[id] = 1;
  for (const id of given) follows[id] = Number(nodes[id].kind !== "constant");
  for (let id = nodes.length - 1; id >= 0; id--) {
    if (feeds[id]) for (const arg of nodes[id].args) feeds[arg] = 1;
  }
  nodes.forEach(({ args }, id) => {
    if (args.some((arg) => follows[arg])) follows[id] = 1;
  });
  return [
    ...inputs.filter(({ name, node }) => name !== RESET && feeds[node]),
    ...outputs.filter(({ node, format }) => format.width === 1 && follows[node]),
  ].map(({ name }) => name);
}

/** The refusal to put pipeline stages into a module that has such ports. */
export function brokenHandshake({ name, readyPorts = [] }: Module): InputError {
  return new InputError(
    `pipeline stages would break the handshake of "${name}" at ` +
      `${readyPorts.join(" and ")}; build the logic without one, and give its core ` +
      `the interface "stream"`,
  );
}
