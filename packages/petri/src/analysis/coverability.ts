import type { Net } from "../net.js";
import { after, initialMarking, isEnabled } from "../token-game.js";
import type { Visit } from "./explicit.js";

const EFFORT = 2e7;

/**
 * The transitions that can ever fire, by the tree of Karp and Miller (1969), in which `Infinity`
 * stands for any number of tokens. Undefined if the net has inhibitor arcs or the tree is too large.
 */
export function firableTransitions(net: Net, check: () => void): Set<number> | undefined {
  if (net.transitions.some(({ inhibitors }) => inhibitors.length > 0)) return undefined;
  const firable = new Set<number>();
  const pending: Visit[] = [{ marking: initialMarking(net), transition: -1 }];
  const seen = new Set<string>();
  let work = 0;
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    check();
    for (const [transition, each] of net.transitions.entries()) {
      if (!isEnabled(each, visit.marking)) continue;
      firable.add(transition);
      const marking = after(each, visit.marking);
      for (let at: Visit | undefined = visit; at; at = at.parent) {
        work += marking.length;
        if (!at.marking.every((tokens, place) => tokens <= marking[place])) continue;
        at.marking.forEach((tokens, place) => {
          if (tokens < marking[place]) marking[place] = Infinity;
        });
      }
      if (firable.size === net.transitions.length) return firable;
      if (work > EFFORT) return undefined;
      if (!seen.has(marking.join())) pending.push({ marking, transition, parent: visit });
      seen.add(marking.join());
    }
  }
  return firable;
}
