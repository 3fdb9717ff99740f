import { checkSource, ParseError, quote, type Source, textOf } from "@lutsmith/base";
import { engineOf } from "../diagram.js";
import type { Engine } from "../engine.js";
import { RULES } from "../rules/kinds.js";
import { flatten } from "../store/graph.js";
import { ARC, FALSE, TERMINAL, WEIGHTED } from "../store/layout.js";
import {
  type Archive,
  checkFileNodes,
  type Entry,
  type Loaded,
  type LoadOptions,
  restore,
} from "./archive.js";
import { checkArchive } from "./check-archive.js";
import { type AnyDiagram, type Named, namedEntries } from "./named.js";

const FORMAT = "lutsmith-dd";
const VERSION = 1;

/** Diagrams of any kinds as JSON text, with the names and the order of their manager's variables. */
export function save(diagrams: Named<AnyDiagram>): string {
  const archive = archiveOf(namedEntries(diagrams));
  const lines = (items: readonly unknown[]): string =>
    `[\n${items.map((item) => JSON.stringify(item)).join(",\n")}\n]`;
  const text = `{
"format": "${FORMAT}",
"version": ${VERSION},
"checksum": ${checksumOf(archive)},
"variables": ${JSON.stringify(archive.variables)},
"order": ${JSON.stringify(archive.order)},
"diagrams": ${lines(archive.diagrams)},
"nodes": ${lines(archive.nodes)}
}
`;
  checkSource(text, "the saved text");
  return text;
}

/** Reads what `save` wrote. A corrupt file throws a `ParseError` and leaves the manager as it was. */
export function load(source: Source, { manager, file }: LoadOptions = {}): Loaded {
  const fail = (problem: string): never => {
    throw new ParseError(problem, { file });
  };
  const content = Object(parse(textOf(source, file), file)) as Record<string, unknown>;
  if (content.format !== FORMAT)
    fail(`expected the format "${FORMAT}", not ${quote(content.format)}`);
  if (content.version !== VERSION) {
    fail(`the file has version ${quote(content.version)}; this release reads version ${VERSION}`);
  }
  const archive = checkArchive(content, fail);
  if ("checksum" in content && content.checksum !== checksumOf(archive)) {
    fail('the checksum does not match; if the file was edited on purpose, remove its "checksum"');
  }
  return restore(archive, manager);
}

function parse(text: string, file: string | undefined): unknown {
  if (/^\s*\.ver/.test(text))
    throw new ParseError("this is DDDMP; read it with fromDddmp", { file });
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = (error as Error).message.replace(/\s+/g, " ");
    const offset = /at position (\d+)/.exec(message)?.[1];
    const before = offset === undefined ? undefined : text.slice(0, Number(offset)).split("\n");
    const place = {
      file,
      line: before?.length,
      column: before && before[before.length - 1].length + 1,
    };
    throw new ParseError(`expected the JSON of saved diagrams: ${message}`, place);
  }
}

function archiveOf(entries: readonly [string, AnyDiagram][]): Archive {
  const engine = engineOf(entries.map(([, diagram]) => diagram));
  const graph = flatten(
    engine.store,
    entries.map(([, diagram]) => diagram.edge),
  );
  checkFileNodes(graph.edges.length);
  return {
    variables: engine.variables.names,
    order: engine.store.order,
    diagrams: entries.map(([name, diagram], at) => ({
      name,
      kind: diagram.kind,
      root: graph.roots[at],
      arity: diagram.kind === "mdd" ? diagram.arity : undefined,
    })),
    nodes: graph.edges.map((edge, at) => entryOf(engine, edge, graph.lows[at], graph.highs[at])),
  };
}

function entryOf({ store, arcs }: Engine, edge: number, low: number, high: number): Entry {
  const header = store.header(edge);
  if (edge === FALSE) return ["false"];
  if (header === TERMINAL) return ["value", store.value(edge)];
  if (header === WEIGHTED) return ["add", store.value(store.high(edge)), low];
  if ((header & 7) === ARC) return ["mdd", arcs.value(edge), low, high];
  return [RULES[header & 7].name, store.label(edge), low, high];
}

/** FNV-1a of the content, so that another layout or encoding of the same JSON has the same sum. */
function checksumOf({ variables, order, diagrams, nodes }: Archive): number {
  const roots = diagrams.map(({ name, kind, root, arity }) => [
    name,
    kind,
    root,
    kind === "mdd" ? arity : 0,
  ]);
  const text = JSON.stringify([variables, order, roots, nodes]).normalize();
  let sum = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) sum = Math.imul(sum ^ text.charCodeAt(at), 0x01000193);
  return sum >>> 0;
}
