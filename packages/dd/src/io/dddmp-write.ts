import { InputError, quote } from "@lutsmith/base";
import type { Bdd } from "../bdd/bdd.js";
import { edgeOf, engineOf } from "../diagram.js";
import { flatten, foldGraph } from "../store/graph.js";
import { checkFileNodes } from "./archive.js";
import { type Named, namedEntries } from "./named.js";

/** BDDs as the text of CUDD's DDDMP 2.0 format, in which a name cannot hold white space. */
export function toDddmp(functions: Named<Bdd>): string {
  const entries = namedEntries(functions);
  const engine = engineOf(entries.map(([, bdd]) => bdd));
  const { store, variables } = engine;
  const graph = flatten(
    store,
    entries.map(([, bdd]) => edgeOf(engine, bdd, "bdd")),
  );
  checkFileNodes(graph.edges.length);
  const support = [...new Set(graph.edges.slice(1).map((edge) => store.label(edge)))].sort(
    (a, b) => a - b,
  );
  const ranks = new Map(variables.byLevel(support).map((variable, rank) => [variable, rank]));
  const lines = ["1 T 1 0 0"];
  // CUDD's terminal is 1 and its high edges are plain, where ours is 0 and our low edges are.
  const idOf = foldGraph<number>(graph, {
    terminal: () => -1,
    complement: (id) => -id,
    inner(edge, low, high) {
      const sign = Math.sign(high);
      const variable = store.label(edge);
      const fields = [lines.length + 1, variable, ranks.get(variable), sign * high, sign * low];
      return sign * lines.push(fields.join(" "));
    },
  });
  const names = (indices: readonly number[]): string[] =>
    indices.map((index) => word(variables.names[index]));
  const header = Object.entries({
    ver: ["DDDMP-2.0"],
    mode: ["A"],
    varinfo: [0],
    nnodes: [lines.length],
    nvars: [store.order.length],
    nsuppvars: [support.length],
    suppvarnames: names(support),
    orderedvarnames: names(store.order),
    ids: support,
    permids: support.map((variable) => store.levelOf(variable)),
    nroots: [entries.length],
    rootids: graph.roots.map(idOf),
    rootnames: entries.map(([name]) => word(name)),
  }).map(([key, values]) => [`.${key}`, ...values].join(" "));
  return [...header, ".nodes", ...lines, ".end", ""].join("\n");
}

function word(name: string): string {
  if (/^\S+$/.test(name)) return name;
  throw new InputError(
    `DDDMP cannot hold the name ${quote(name)}, which is not one word; save() can`,
  );
}
