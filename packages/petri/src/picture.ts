import type { DirectedGraph, GraphEdge, GraphNode } from "@lutsmith/core";
import { ARC_KINDS, type Marking, type Net } from "./net.js";
import { initialMarking } from "./token-game.js";

/** What a picture of a net shows. */
export interface PictureOptions {
  /** The initial marking by default. */
  readonly marking?: Marking;
  /** Lists of places' names, each to be drawn in a frame. A place goes in the first that has it. */
  readonly groups?: readonly (readonly string[])[];
}

const STYLES = {
  consumes: "solid",
  produces: "solid",
  tests: "dashed",
  inhibitors: "inhibitor",
} as const;

/** The net as a graph, which `picturePage` of `@lutsmith/hdl` draws. */
export function netPicture(net: Net, options: PictureOptions = {}): DirectedGraph {
  const { marking = initialMarking(net), groups = [] } = options;
  const lines = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n");
  const driven = (outputs: readonly string[]): string => outputs.map((o) => `/${o}`).join(" ");
  const places = net.places.map(({ name, label = name, outputs }, index): GraphNode => {
    const tokens = marking[index];
    const group = groups.findIndex((members) => members.includes(name));
    return {
      id: name,
      label: lines(label, tokens > 3 ? `${tokens} ●` : "●".repeat(tokens), driven(outputs)),
      shape: label.length > 6 ? "ellipse" : "circle",
      highlight: tokens > 0,
      group: group < 0 ? undefined : `component ${group + 1}`,
    };
  });
  const transitions = net.transitions.map(({ name, label = name, guard, outputs }): GraphNode => ({
    id: name,
    label: lines(label, guard && `[${guard}]`, driven(outputs)),
    shape: "bar",
  }));
  const edges = net.transitions.flatMap((transition) =>
    ARC_KINDS.flatMap((kind) =>
      transition[kind].map(({ place, weight }): GraphEdge => {
        const ends = [net.places[place].name, transition.name];
        const [from, to] = kind === "produces" ? ends.reverse() : ends;
        return { from, to, style: STYLES[kind], ...(weight > 1 && { label: `${weight}` }) };
      }),
    ),
  );
  return { kind: "graph", title: net.name, nodes: [...places, ...transitions], edges };
}
