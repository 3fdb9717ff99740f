// The manual's pictures that no command draws.
import { type Bdd, Manager } from "@lutsmith/dd";
import { trinomials } from "@lutsmith/gf2";
import { type GraphEdge, type GraphNode, LimitError, type Picture, pipeline } from "@lutsmith/hdl";
import { mapToPal, type PalArchitecture, readPla } from "@lutsmith/logic";
import { nfg } from "@lutsmith/nfg";
import { partitionStatistics } from "@lutsmith/partitions";

export async function computedPictures(): Promise<Record<string, Picture>> {
  return {
    bdd: diagram(),
    parts: parts(),
    trinomials: irreducibles(),
    blocks: blocks(),
    stages: await stages(),
    sweep: SWEEP,
  };
}

function through(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, at) => first + at);
}

function diagram(): Picture {
  const manager = new Manager({ variables: ["a", "b", "c"] });
  const [a, b, c] = manager.variables();
  const nodes = new Map<string, GraphNode>();
  const edges: GraphEdge[] = [];
  const visit = (f: Bdd): string => {
    const id = f.toExpression();
    if (nodes.has(id)) return id;
    if (f.topVariable === undefined) {
      nodes.set(id, { id, shape: "box" });
    } else {
      nodes.set(id, { id, label: manager.nameOf(f.topVariable), shape: "circle" });
      edges.push({ from: id, to: visit(f.low), style: "dashed" }, { from: id, to: visit(f.high) });
    }
    return id;
  };
  visit(a.and(b).or(c));
  return { kind: "graph", title: "a & b | c", nodes: [...nodes.values()], edges };
}

function parts(): Picture {
  const { byParts } = partitionStatistics(60);
  const x = through(1, 60);
  const series = [{ name: "partitions", x, y: x.map((k) => Number(byParts[k])), dots: true }];
  return {
    kind: "plot",
    title: "The partitions of 60",
    xLabel: "parts",
    yLabel: "partitions",
    series,
  };
}

function irreducibles(): Picture {
  const points = through(2, 200).flatMap((n) => trinomials(n).map((k) => [n, k]));
  const [x, y] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const series = [{ name: "x^n + x^k + 1 is irreducible", x, y, dots: true }];
  return { kind: "plot", title: "Irreducible trinomials", xLabel: "n", yLabel: "k", series };
}

function blocks(): Picture {
  const bits = (value: number, width: number): string => value.toString(2).padStart(width, "0");
  const rows = through(0, 255).map((x) => `${bits(x, 8)} ${bits((x >> 4) + (x & 15), 5)}`);
  const adder = readPla(`.i 8\n.o 5\n${rows.join("\n")}`);
  const methods: PalArchitecture[] = [
    "classical",
    "output-graph",
    "column",
    "row",
    "bdd",
    "factored",
    "mixed",
  ];
  const bars = methods.map((architecture) => ({
    label: architecture,
    value: mapToPal(adder, { terms: 5, architecture }).blocks,
  }));
  return { kind: "bars", title: "A 4-bit adder", valueLabel: "blocks of five terms", bars };
}

async function stages(): Promise<Picture> {
  const sine = await nfg({ formula: "sin(pi*x)", x: "0..=1/2", inFrac: 15, outFrac: 15 });
  const series = (["ice40", "ecp5", "xc7"] as const).map((target) => {
    const [x, y]: number[][] = [[], []];
    for (let mhz = 20; ; mhz += 10) {
      try {
        y.push(pipeline(sine.module, { target, mhz }).latency);
        x.push(mhz);
      } catch (error) {
        if (error instanceof LimitError) return { name: target, x, y };
        throw error;
      }
    }
  });
  return { kind: "plot", title: "A 15-bit sine", xLabel: "MHz asked", yLabel: "stages", series };
}

const SWEEP: Picture = {
  kind: "graph",
  title: "A sweep",
  direction: "right",
  nodes: [
    { id: "chunks", label: "a range,\ncut into chunks", shape: "box" },
    { id: "threads", shape: "rounded" },
    { id: "shards", label: "shards of a job array", shape: "rounded" },
    { id: "redis", label: "workers on Redis", shape: "rounded" },
    { id: "checkpoint", label: "checkpoint:\neach chunk once", shape: "box" },
    { id: "result", label: "merged result", shape: "box", highlight: true },
  ],
  edges: [
    ...["threads", "shards", "redis"].flatMap((way) => [
      { from: "chunks", to: way },
      { from: way, to: "checkpoint" },
    ]),
    { from: "checkpoint", to: "result" },
  ],
};
