import { cheapest, indices } from "@lutsmith/base";
import { withinLimits } from "../cover/diagrams.js";
import { type LogicFunction, type Part, partOf } from "../cover/function.js";
import { sideBySide } from "../decompose/recursive.js";
import { smallCover } from "../minimize/heuristic.js";
import { extractDivisors } from "../network/extract.js";
import { type Network, networkOf } from "../network/network.js";
import { disjunctiveCut, nonDisjunctiveCut, subdiagramCut } from "./bdd-cut.js";
import { countBlocks } from "./blocks.js";
import { columnNetwork } from "./column.js";
import { type Cutter, DiagramOutput } from "./diagram-output.js";
import { shareTerms } from "./output-graph.js";
import { pack } from "./pack.js";
import { rowCut } from "./row-cut.js";
import { triStateNetwork } from "./tri-state.js";

/** The ways to map one function to blocks of `k` terms. They share their minimised covers. */
export class Methods {
  /** Each output, minimised alone. */
  private readonly parts: readonly Part[];
  private readonly diagrams = new Map<LogicFunction, DiagramOutput | undefined>();
  private readonly results = new Map<string, readonly Network[]>();
  private together?: LogicFunction;

  constructor(
    private readonly logic: LogicFunction,
    private readonly k: number,
    private readonly signal?: AbortSignal,
  ) {
    this.parts = indices(logic.on.outputs).map((output) => {
      const { logic: own, signals } = partOf(logic, [output]);
      return { logic: { ...own, on: smallCover(own, "normal") }, signals };
    });
  }

  classical(): Network {
    return this.joined(this.each("classical", ({ on }) => networkOf(on)));
  }

  triState(levels?: number): Network {
    return this.joined(this.each("tri-state", (output) => triStateNetwork(output, this.k, levels)));
  }

  outputGraph(): Network {
    const starts = [this.classical(), networkOf(this.shared().on)];
    return this.fewest(starts.map((start) => shareTerms(start, this.k)));
  }

  column(): Network {
    return this.fewest([this.joined(this.columns()), this.columnsTogether()]);
  }

  row(): Network {
    return this.joined(this.cuts("row", rowCut));
  }

  bdd(): Network {
    return this.bestOfEach([
      this.cuts("bdd", disjunctiveCut),
      this.cuts("subdiagram", subdiagramCut),
    ]);
  }

  bddNonDisjunctive(): Network {
    return this.joined(this.cuts("bdd-non-disjunctive", nonDisjunctiveCut));
  }

  /** The paper's strategy for area: column decomposition, then the graph of outputs. */
  columnThenGraph(): Network {
    return shareTerms(this.column(), this.k);
  }

  /** The paper's strategy for speed without tri-state buffers. */
  rowThenGraph(): Network {
    return shareTerms(this.row(), this.k);
  }

  factored(): Network {
    return this.fewest(
      [this.classical(), networkOf(this.shared().on)].map((start) => this.repacked(start)),
    );
  }

  /** The best decomposition of each output, or one of all together, and then factoring. */
  mixed(): Network {
    const lists = [
      this.columns(),
      this.cuts("row", rowCut),
      this.cuts("bdd-non-disjunctive", nonDisjunctiveCut),
    ];
    const best = this.bestOfEach(lists);
    const starts = [best, this.columnsTogether()].filter(
      ({ gates }) => gates.length > this.parts.length,
    );
    return this.fewest([best, ...starts.map((start) => this.repacked(start))]);
  }

  private repacked(network: Network): Network {
    const { k } = this;
    const once = (start: Network): Network => pack(extractDivisors(start, "terms"), k);
    const first = once(network);
    return this.fewest([first, once(first)].map((packed) => shareTerms(packed, k)));
  }

  private shared(): LogicFunction {
    const { logic, parts } = this;
    return (this.together ??= {
      ...logic,
      on: smallCover(logic, parts.length > 1 ? "normal" : "quick"),
    });
  }

  private columns(): readonly Network[] {
    return this.each("column", (output) => columnNetwork(output, this.k, networkOf(output.on)));
  }

  private columnsTogether(): Network {
    if (this.parts.length === 1) return this.classical();
    const known = this.results.get("together") ?? [
      columnNetwork(this.shared(), this.k, this.classical()),
    ];
    this.results.set("together", known);
    return known[0];
  }

  private cuts(name: string, cutter: Cutter): readonly Network[] {
    const { diagrams, k } = this;
    return this.each(name, (output) => {
      if (output.on.size < 2 * k) return networkOf(output.on);
      if (!diagrams.has(output))
        diagrams.set(
          output,
          withinLimits(() => new DiagramOutput(output)),
        );
      return withinLimits(() => diagrams.get(output)?.cut(cutter, k)) ?? networkOf(output.on);
    });
  }

  private each(name: string, build: (output: LogicFunction) => Network): readonly Network[] {
    const networks =
      this.results.get(name) ??
      this.parts.map(({ logic }) => {
        this.signal?.throwIfAborted();
        return build(logic);
      });
    this.results.set(name, networks);
    return networks;
  }

  private bestOfEach(lists: readonly (readonly Network[])[]): Network {
    return this.joined(this.parts.map((_, at) => this.fewest(lists.map((list) => list[at]))));
  }

  private joined(networks: readonly Network[]): Network {
    const placed = this.parts.map(({ signals }, at) => ({ signals, network: networks[at] }));
    return sideBySide(this.logic.on.inputs, placed);
  }

  private fewest(networks: readonly Network[]): Network {
    return cheapest(networks, (network) => countBlocks(network, this.k));
  }
}
