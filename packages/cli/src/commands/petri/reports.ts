import { InputError, LimitError } from "@lutsmith/base";
import type { Analysis, Net, Property, Weights } from "@lutsmith/petri";
import { print, printJson, printTable, warn } from "../../output.js";

export const STRUCTURE_PARTS = [
  "invariants",
  "siphons",
  "traps",
  "macroplaces",
  "concurrency",
] as const;

export interface StructureFlags {
  readonly only?: (typeof STRUCTURE_PARTS)[number];
  readonly json?: boolean;
}

export function printAnalysis(analysis: Analysis, only: "states" | undefined): void {
  const count = (value: bigint | number | null): string =>
    `${value ?? (analysis.bounded === false ? "unbounded" : "undecided")}`;
  const answer = (value: boolean | null): string => {
    if (value === null) return "undecided";
    return value ? "yes" : "no";
  };
  const property = (name: Property): string[] => {
    const witness = analysis.witnesses[name];
    if (!witness) return [name, answer(analysis[name])];
    const { sequence, marking, repeat, transition } = witness;
    const tokens = Object.entries(marking).map((pair) => pair.join("="));
    let when = sequence ? `after ${sequence.join(" ")}` : `at ${tokens.join(" ")}`;
    if (sequence?.length === 0) when = "at the start";
    if (repeat) when += `, repeating ${repeat.join(" ")} gains tokens`;
    if (transition !== undefined) when += `, ${transition} can never fire`;
    return [name, `${answer(analysis[name])}: ${when}`];
  };
  const dead = analysis.deadTransitions?.join(" ");
  const rows = [
    ["places", `${analysis.places}`],
    ["transitions", `${analysis.transitions}`],
    property("bounded"),
    ["states", count(analysis.states)],
  ];
  const properties = [
    ["edges", count(analysis.edges)],
    ["most tokens in a place", count(analysis.maxTokensInPlace)],
    ["most tokens in all", count(analysis.maxTokensInMarking)],
    ...(["safe", "deadlock", "live", "reversible"] as const).map(property),
    ["dead transitions", dead === "" ? "none" : (dead ?? "undecided")],
  ];
  printTable(only ? rows : [...rows, ...properties]);
}

/** A part of the structure, as JSON fields and as lines under headings. */
interface Part {
  readonly fields: Readonly<Record<string, unknown>>;
  readonly sections: Readonly<Record<string, readonly string[]>>;
}

export async function printStructure(net: Net, { only, json }: StructureFlags): Promise<void> {
  const parts: Part[] = [];
  for (const name of only ? [only] : STRUCTURE_PARTS) {
    try {
      parts.push(await partOf(net, name));
    } catch (error) {
      const isRefusal = error instanceof LimitError || error instanceof InputError;
      if (only || !isRefusal) throw error;
      warn(`the ${name} part is left out: ${error.message}`);
    }
  }
  if (json) {
    printJson(Object.fromEntries(parts.flatMap(({ fields }) => Object.entries(fields))));
    return;
  }
  for (const [heading, lines] of parts.flatMap(({ sections }) => Object.entries(sections))) {
    print([`${heading} (${lines.length})`, ...lines].join("\n  "));
  }
}

async function partOf(net: Net, name: (typeof STRUCTURE_PARTS)[number]): Promise<Part> {
  const petri = await import("@lutsmith/petri");
  if (name === "invariants") {
    const [places, transitions] = [petri.placeInvariants(net), petri.transitionInvariants(net)];
    const sum = (weights: Weights): string =>
      [...weights].map(([node, times]) => (times === 1n ? node : `${times} ${node}`)).join(" + ");
    return {
      fields: {
        placeInvariants: places.map(({ weights, tokens }) => ({
          weights: Object.fromEntries(weights),
          tokens,
        })),
        transitionInvariants: transitions.map((weights) => Object.fromEntries(weights)),
      },
      sections: {
        "place invariants": places.map(({ weights, tokens }) => `${sum(weights)} = ${tokens}`),
        "transition invariants": transitions.map(sum),
      },
    };
  }
  if (name === "concurrency") {
    const { matrix, components } = await petri.concurrency(net);
    const rows = matrix.map((row) => row.map(Number).join(""));
    return {
      fields: { concurrency: rows, components },
      sections: {
        components: components.map(
          (each) => each.places.join(" ") + (each.isStateMachine ? "" : " (may be idle)"),
        ),
        "concurrency matrix": rows.map((row, place) => `${row}  ${net.places[place].name}`),
      },
    };
  }
  const sets = petri[name](net);
  return { fields: { [name]: sets }, sections: { [name]: sets.map((set) => set.join(" ")) } };
}
