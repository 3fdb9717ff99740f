// PNML also holds nets that mean something else. Reading one as a plain net would give wrong answers.
import { attributeOf, childOf, childrenOf, type Element, labelOf, tagOf } from "./xml.js";

const COLOURED = "a coloured (high-level) net";
const TIMED_ARC = "a timed-arc net";

/** The other formalism that a net, place, transition or arc belongs to, if any. */
export function otherFormalism(element: Element): string | undefined {
  const has = (...tags: string[]): boolean => tags.some((tag) => childOf(element, tag));
  const type = attributeOf(element, "type") ?? "";
  if (has("hlinitialMarking", "hlinscription", "condition")) return COLOURED;
  if (tagOf(element) === "net") {
    if (/symmetric|highlevel|hlpn|colou?r/i.test(type)) return COLOURED;
    if (/\/tpn$|time/i.test(type)) return "a timed net";
    if (/gspn|stochastic/i.test(type)) return "a stochastic net";
    const hasSignals = ["input", "output", "variable"].some(
      (tag) => childrenOf(childOf(element, tag)).length > 0,
    );
    if (hasSignals) return "an IOPT net with signals and events";
  }
  if (/^(timed|transport|tapn)/.test(type) || /^[[(]/.test(labelOf(element, "inscription") ?? "")) {
    return TIMED_ARC;
  }
  if (tagOf(element) === "transportArc") return TIMED_ARC;
  if (/\d|[A-Z]/.test(attributeOf(element, "invariant") ?? "")) return TIMED_ARC;
  if (attributeOf(element, "urgent") === "true") return TIMED_ARC;
  if (tagOf(element) === "transition" && /^x?or$/i.test(labelOf(element, "type") ?? "")) {
    return "a workflow net with choice transitions";
  }
  if (has("delay", "interval")) return "a timed net";
  return undefined;
}

/** Whether transitions differ in rank, so that some may fire only when others cannot. */
export function rankedFormalism(transitions: readonly Element[]): string | undefined {
  const differ = (tag: string): boolean =>
    new Set(transitions.flatMap((transition) => labelOf(transition, tag) ?? [])).size > 1;
  if (differ("timed")) return "a stochastic net with timed and immediate transitions";
  return differ("priority") ? "a net with priorities" : undefined;
}
