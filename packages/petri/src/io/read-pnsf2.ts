// PNSF2, the rule format of Adamski and Węgrzyn, "Petri nets mapping into reconfigurable logic
// controllers" (2009).
import {
  InputError,
  ParseError,
  quote,
  type ReadOptions,
  type Source,
  textOf,
} from "@lutsmith/base";
import { factorsOf, formatGuard, type Guard, isName, parseGuard } from "../guard.js";
import { type Net, NetBuilder } from "../net.js";

/** A word or a rule, and the line on which it starts. */
interface Item {
  readonly text: string;
  readonly line: number;
}

const WORD_SECTIONS = ["clock", "inputs", "outputs", "part", "places", "transitions", "marking"];
const RULE_SECTIONS = ["net", "mooreoutputs", "mealyoutputs"];

/** Reads a controller in PNSF2. */
export function readPnsf2(source: Source, { file }: ReadOptions = {}): Net {
  const sections = sectionsOf(textOf(source, file), file);
  const each = (section: string, read: (text: string) => void): void => {
    for (const { text, line } of sections.get(section) ?? []) {
      try {
        read(text);
      } catch (error) {
        throw error instanceof InputError ? new ParseError(error.message, { file, line }) : error;
      }
    }
  };
  const builder = new NetBuilder();
  const kinds = new Map<string, string>();
  for (const section of ["inputs", "outputs", "places", "transitions"] as const) {
    each(section, (name) => {
      if (!isName(name)) throw new InputError(`expected a name, but found ${quote(name)}`);
      if (kinds.has(name)) throw new InputError(`${quote(name)} is declared twice`);
      kinds.set(name, section);
      if (section === "inputs" || section === "outputs") builder.signal(section, name);
    });
  }
  const declared = (name: string, section: string): string => {
    if (kinds.get(name) === section) return name;
    throw new InputError(`${quote(name)} is not among the .${section}`);
  };
  const marked = new Set<string>();
  each("marking", (name) => {
    if (marked.has(name)) throw new InputError(`${quote(name)} is marked twice`);
    marked.add(declared(name, "places"));
  });
  const outputs = new Map<string, string[]>();
  const drive = (node: string, names: string[]): void => {
    outputs.set(node, [...(outputs.get(node) ?? []), ...names.map((o) => declared(o, "outputs"))]);
  };
  for (const [section, nodes] of Object.entries({
    mooreoutputs: "places",
    mealyoutputs: "transitions",
  })) {
    each(section, (rule) => {
      const [left, right] = sidesOf(rule);
      for (const node of left.split("+")) drive(declared(node.trim(), nodes), productOf(right));
    });
  }
  each("places", (name) => {
    builder.place(name, { tokens: Number(marked.has(name)), outputs: outputs.get(name) });
  });

  const rules = new Map<string, Rule>();
  each("net", (text) => {
    const rule = ruleOf(text, kinds);
    if (rules.has(rule.name)) throw new InputError(`${quote(rule.name)} has a second rule`);
    rules.set(declared(rule.name, "transitions"), rule);
    drive(rule.name, rule.outputs);
  });
  each("transitions", (name) => {
    const rule = rules.get(name);
    if (!rule) throw new InputError(`the transition ${quote(name)} has no rule under .net`);
    builder.transition(name, { guard: rule.guard, outputs: outputs.get(name) });
    for (const place of rule.consumes) builder.arc(name, "consumes", place, 1);
    for (const place of rule.produces) builder.arc(name, "produces", place, 1);
  });
  return builder.finish(sections.get("part")?.at(0)?.text);
}

interface Rule {
  readonly name: string;
  readonly guard: string | undefined;
  readonly consumes: readonly string[];
  readonly produces: readonly string[];
  readonly outputs: string[];
}

/** Reads `t: p1 * condition |- p2 * output`. */
function ruleOf(text: string, kinds: ReadonlyMap<string, string>): Rule {
  const colon = text.indexOf(":");
  if (colon < 0) throw new InputError(`expected a transition's name and ":" in ${quote(text)}`);
  const [left, right] = sidesOf(text.slice(colon + 1));
  const factors = left === "" ? [] : factorsOf(parseGuard(left));
  const isPlace = (factor: Guard): boolean => kinds.get(formatGuard(factor)) === "places";
  const conditions = factors.filter((factor) => !isPlace(factor));
  const guard = conditions.map((factor) => formatGuard(factor, "and")).join(" * ") || undefined;
  const stray = guard?.split(/[ !()*+]+/).find((w) => isName(w) && kinds.get(w) !== "inputs");
  if (stray !== undefined) {
    const why = kinds.has(stray)
      ? "cannot stand in a condition, as it is no input"
      : "is not declared";
    throw new InputError(`${quote(stray)} ${why}`);
  }
  const consumes = factors.filter(isPlace).map((factor) => formatGuard(factor));
  const results = productOf(right);
  const produces = results.filter((name) => kinds.get(name) === "places");
  if ([consumes, produces].some((places) => new Set(places).size < places.length)) {
    throw new InputError(`a side of ${quote(text)} names a place twice`);
  }
  const outputs = results.filter((name) => !produces.includes(name));
  const unknown = outputs.find((name) => kinds.get(name) !== "outputs");
  if (unknown !== undefined) throw new InputError(`${quote(unknown)} is no place and no output`);
  return { name: text.slice(0, colon).trim(), guard, consumes, produces, outputs };
}

function sidesOf(rule: string): string[] {
  const sides = rule.split("|-").map((side) => side.trim());
  if (sides.length === 2) return sides;
  throw new InputError(`expected one "|-" and then ";" in ${quote(rule.trim())}`);
}

function productOf(text: string): string[] {
  return text === "" ? [] : text.split("*").map((name) => name.trim());
}

function sectionsOf(text: string, file: string | undefined): Map<string, Item[]> {
  const sections = new Map(
    [...WORD_SECTIONS, ...RULE_SECTIONS].map((name) => [name, [] as Item[]]),
  );
  let section = "";
  let open: Item | undefined;
  const checkClosed = (): void => {
    if (open)
      throw new ParseError(`expected ";" after ${quote(open.text)}`, { file, line: open.line });
  };
  for (const [index, whole] of text.split("\n").entries()) {
    const line = index + 1;
    let rest = whole.replace(/(#|\/\/).*/s, "").trim();
    const directive = /^\.(\w*)/.exec(rest);
    if (directive) {
      checkClosed();
      section = directive[1].toLowerCase().replace("comb_outputs", "outputs");
      if (section === "end" || section === "e") break;
      rest = rest.slice(directive[0].length);
    } else if (rest === "") continue;
    const items = sections.get(section);
    if (!items) {
      const found = quote(directive?.[0] ?? rest);
      throw new ParseError(`expected a PNSF2 section such as .places, but found ${found}`, {
        file,
        line,
      });
    }
    if (WORD_SECTIONS.includes(section)) {
      for (const word of rest.match(/[^\s,;]+/g) ?? []) items.push({ text: word, line });
      if (section === "part" && items.length > 1) {
        throw new ParseError("a file has one .part, whose name is one word", { file, line });
      }
      continue;
    }
    for (const piece of rest.split(/(;)/).map((each) => each.trim())) {
      if (piece === ";") {
        if (open) items.push(open);
        open = undefined;
      } else if (piece !== "") {
        open = { text: open ? `${open.text} ${piece}` : piece, line: open?.line ?? line };
      }
    }
  }
  checkClosed();
  return sections;
}
