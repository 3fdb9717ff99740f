import { InputError, quote, type ReadOptions, type Source, textOf } from "@lutsmith/base";
import { type ArcKind, type Net, NetBuilder } from "../net.js";
import { otherFormalism, rankedFormalism } from "./formalisms.js";
import { attributeOf, childOf, childrenOf, type Element, labelOf, tagOf, XmlFile } from "./xml.js";

/** How to read a net. */
export interface NetReadOptions extends ReadOptions {
  /** The id or name of the net to take from a PNML file that has several; the first by default. */
  readonly net?: string;
}

/** The name and format version of our `toolspecific` elements. */
export const TOOL = { name: "lutsmith", version: "1" };

const NODES = ["place", "transition", "referencePlace", "referenceTransition"];

/** Reads a place/transition net from PNML, as the standard or a common editor writes it. */
export function readPnml(source: Source, options: NetReadOptions = {}): Net {
  const xml = new XmlFile(textOf(source, options.file), options.file);
  const net = chooseNet(xml, options);
  const parts = partsOf(net);
  const all = (tag: string): Element[] => parts.filter((part) => tagOf(part) === tag);
  for (const element of [net, ...parts]) refuse(xml, element, otherFormalism(element));
  refuse(xml, net, rankedFormalism(all("transition")));

  const builder = new NetBuilder();
  const each = (elements: Element[], read: (element: Element) => void): void => {
    for (const element of elements) xml.at(element, read.bind(undefined, element));
  };
  each([net], () => {
    for (const name of ours(net, "input")) builder.signal("inputs", name);
    for (const name of ours(net, "output")) builder.signal("outputs", name);
  });
  each(all("place"), (place) => {
    // A subprocess's page repeats the places at its border.
    if (builder.kindOf(idOf(place)) === "place" && isInSubprocess(place, net)) return;
    const tokens = countOf(labelOf(place, "initialMarking") ?? "0", "the marking");
    builder.place(idOf(place), { ...common(place), tokens });
  });
  const refined = refinedTransitions(parts, net);
  each(all("transition"), (transition) => {
    if (refined.has(idOf(transition))) return;
    const guard = ours(transition, "guard").at(0);
    builder.transition(idOf(transition), { ...common(transition), guard });
  });
  const resolve = resolver(xml, [...all("referencePlace"), ...all("referenceTransition")]);
  each(parts.filter(isArc), (arc) => {
    const [source, target] = ["source", "target"].map((end) => resolve(required(arc, end)));
    if (!refined.has(source) && !refined.has(target)) addArc(builder, arc, source, target);
  });
  const name = labelOf(net, "name") ?? attributeOf(net, "id");
  each(all("place"), (place) => {
    addCapacity(builder, place);
  });
  return xml.at(net, () => builder.finish(name));
}

function refuse(xml: XmlFile, element: Element, formalism: string | undefined): void {
  if (formalism) xml.fail(element, `this is ${formalism}; only place/transition nets are read`);
}

function chooseNet(xml: XmlFile, { net: wanted, onWarning }: NetReadOptions): Element {
  const pnml = childOf(xml.root, "pnml") ?? xml.root;
  const nets = tagOf(pnml) === "net" ? [pnml] : childrenOf(pnml, "net");
  if (nets.length === 0) xml.fail(pnml, `expected PNML, but <${pnml.name}> holds no <net>`);
  const shared = childOf(pnml, "shared-place") ?? childOf(pnml, "shared-transition");
  if (shared) refuse(xml, shared, "a timed-arc net in TAPAAL's own format");
  const ids = nets.map((net) => quote(attributeOf(net, "id") ?? "")).join(", ");
  if (wanted === undefined) {
    if (nets.length > 1) onWarning?.(`the file has the nets ${ids}; the first is read`);
    return nets[0];
  }
  const found = nets.find((net) => [attributeOf(net, "id"), labelOf(net, "name")].includes(wanted));
  return found ?? xml.fail(pnml, `there is no net ${quote(wanted)}; the file has ${ids}`);
}

/** The nodes and arcs of all pages, in the order of the file. */
function partsOf(net: Element): Element[] {
  const parts: Element[] = [];
  const pending = childrenOf(net).reverse();
  for (let element = pending.pop(); element; element = pending.pop()) {
    if (NODES.includes(tagOf(element)) || isArc(element)) parts.push(element);
    if (tagOf(element) !== "page" && tagOf(element) !== "net") continue;
    for (const child of childrenOf(element).reverse()) pending.push(child);
  }
  return parts;
}

/** Some tools name an arc by its kind, as in `inputArc`. Leaving one out would change the net. */
function isArc(element: Element): boolean {
  return /arc$/i.test(tagOf(element));
}

function isInSubprocess({ parent }: Element, net: Element): boolean {
  return parent !== net && tagOf(parent as Element) === "net";
}

/** WoPeD refines a transition by a page with the same id, which then stands in its place. */
function refinedTransitions(parts: readonly Element[], net: Element): Set<string> {
  const inner = parts.filter((part) => tagOf(part) === "transition" && isInSubprocess(part, net));
  return new Set(inner.flatMap(({ parent }) => attributeOf(parent?.parent as Element, "id") ?? []));
}

function required(element: Element, name: string): string {
  const value = attributeOf(element, name);
  if (value === undefined) throw new InputError(`this <${element.name}> has no ${name}`);
  return value;
}

function idOf(element: Element): string {
  return required(element, "id");
}

function common(node: Element): { label?: string; outputs: string[] } {
  return { label: labelOf(node, "name"), outputs: ours(node, "output") };
}

/** The texts of one kind in our `toolspecific` elements. */
function ours(element: Element, tag: string): string[] {
  const tools = childrenOf(element, "toolspecific");
  return tools
    .filter((tool) => attributeOf(tool, "tool") === TOOL.name)
    .flatMap((tool) => {
      const version = required(tool, "version");
      if (version === TOOL.version) return childrenOf(tool, tag).map(({ text }) => text.trim());
      throw new InputError(`the signals are in format ${quote(version)}; upgrade Lutsmith`);
    });
}

/** A plain number, or PIPE's list of colours and counts, such as `Default,1`. */
function countOf(text: string, what: string): number {
  const words = text.split(",").map((word) => word.trim());
  const isList = words.length % 2 === 0 && /^\p{L}/u.test(words[0]);
  const counts = isList ? words.filter((_, at) => at % 2 === 1) : [text];
  if (
    isList &&
    words.some((word, at) => at % 2 === 1 && word !== "0" && words[at - 1] !== "Default")
  ) {
    throw new InputError("this is a coloured net; only place/transition nets are read");
  }
  if (counts.every((count) => /^[-+]?\d+(\.0)?$/.test(count))) {
    return counts.reduce((total, count) => total + Number(count), 0);
  }
  throw new InputError(`${what} must be a whole number, not ${quote(text)}`);
}

function resolver(xml: XmlFile, references: readonly Element[]): (id: string) => string {
  const targets = new Map(
    references.map((node) => xml.at(node, () => [idOf(node), required(node, "ref")] as const)),
  );
  return (id) => {
    const chain = new Set<string>();
    let last = id;
    for (let next = targets.get(last); next !== undefined; next = targets.get(last)) {
      if (chain.has(last)) throw new InputError(`the references from ${quote(id)} form a circle`);
      chain.add(last);
      last = next;
    }
    for (const link of chain) targets.set(link, last);
    return last;
  };
}

function addArc(builder: NetBuilder, arc: Element, source: string, target: string): void {
  const [from, to] = [source, target].map((id) => {
    const kind = builder.kindOf(id);
    if (kind) return kind;
    throw new InputError(`an arc meets ${quote(id)}, which is no place or transition`);
  });
  if (from === to) {
    throw new InputError(`an arc joins two ${from}s, ${quote(source)} and ${quote(target)}`);
  }
  const [place, transition] = from === "place" ? [source, target] : [target, source];
  const byTag = tagOf(arc)
    .slice(0, -"arc".length)
    .replace(/^(input|output|)$/i, "normal");
  const type = (labelOf(arc, "type") ?? labelOf(arc, "arctype") ?? byTag).toLowerCase();
  let kind: ArcKind = from === "place" ? "consumes" : "produces";
  if (type.startsWith("inhibit")) kind = "inhibitors";
  else if (type === "test" || type === "read") kind = "tests";
  else if (type !== "normal" && type !== "regular") {
    throw new InputError(
      `this is a net with ${quote(type)} arcs; only normal, test and inhibitor arcs are read`,
    );
  }
  const text = labelOf(arc, "weight") ?? labelOf(arc, "inscription") ?? "1";
  builder.arc(transition, kind, place, countOf(text, "the weight"));
}

/** PIPE's capacity, where 0 means none. */
function addCapacity(builder: NetBuilder, place: Element): void {
  const capacity = countOf(labelOf(place, "capacity") ?? "0", "the capacity");
  if (capacity !== 0) builder.capacity(idOf(place), capacity);
}
