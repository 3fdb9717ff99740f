// The loopless step of Nałęcz and Mazurek. Their two counts of leading bits run one after the other
// with a shifter between; here both ends of the run of zeros are found at once, without that shifter.
import { bitLength } from "@lutsmith/base";
import { type Builder, type Signal, uint } from "@lutsmith/netlist";

/** What drives an engine. */
export interface EngineControl {
  /** Starts a run from the word that is held after this clock. */
  readonly start: Signal;
  /** Replaces the present and the last word with what `words` makes of them. */
  readonly write: Signal;
  readonly words: (word: Signal, last: Signal) => { word: Signal; last: Signal };
}

/** What an engine shows. */
export interface EngineState {
  readonly word: Signal;
  /** High for one clock for each partition. */
  readonly valid: Signal;
  readonly busy: Signal;
}

/** An engine that steps through words of n bits, one in `clocks` clocks. */
export function describeEngine(
  m: Builder,
  { n, clocks }: { readonly n: number; readonly clocks: number },
  { start, write, words }: EngineControl,
): EngineState {
  const [word, last] = [m.register("word", uint(n)), m.register("last_word", uint(n))];
  const busy = m.register("running", uint(1));
  const phase = clocks > 1 ? m.register("phase", uint(bitLength(clocks - 1))) : undefined;
  const inPhase = (number: number): Signal => busy.value.and(phase?.value.eq(number) ?? 1);
  /** A register in the path, if a step has at least this many clocks. */
  const cut = (least: number, name: string, value: Signal): Signal => {
    if (clocks < least) return value;
    const held = m.register(name, value, { reset: false });
    held.next(value);
    return held.value;
  };

  const place = highestOne(m, word.value.not());
  const partEnds = word.value.slice(0, n - 1).and(word.value.slice(1).not());
  const zeros = place.sub(highestOne(m, partEnds)).wrap(place);
  const mask = m.rom("masks", masksOf(n), uint(n)).read(cut(2, "zeros", zeros));
  const flips = cut(3, "mask", mask)
    .shiftLeft(cut(2, "place", place))
    .wrap(uint(n));
  // A largest part of 1 ends every run, even one whose last word lies before its first.
  const isLast = cut(2, "is_last", word.value.eq(last.value).or(word.value.slice(0, 2).eq(3)));

  const ends = inPhase(clocks - 1);
  const written = words(word.value, last.value);
  const enable = write.or(ends.and(isLast.not()));
  word.next(write.select(written.word, word.value.xor(flips)), { enable });
  last.next(written.last, { enable: write });
  busy.next(start.or(busy.value.and(ends.and(isLast).not())));
  phase?.next(start.or(ends).select(0, phase.value.add(busy.value)).wrap(phase.value));
  return { word: word.value, valid: inPhase(0), busy: busy.value };
}

/** The paper's equation 5: the lowest bit, and every bit whose place is no multiple of k. */
function masksOf(n: number): bigint[] {
  return Array.from({ length: n }, (_, k) => {
    let mask = 1n;
    for (let place = 1; place < n; place++) if (k > 0 && place % k > 0) mask |= 1n << BigInt(place);
    return mask;
  });
}

/** The place of the highest bit that is set, if there is one. */
function highestOne(m: Builder, bits: Signal): Signal {
  const search = (span: Signal): { any: Signal; place: Signal } => {
    if (span.width === 1) return { any: span, place: m.concat([]) };
    const half = 2 ** (bitLength(span.width - 1) - 1);
    const [low, high] = [search(span.slice(0, half)), search(span.slice(half))];
    const within = high.any.select(high.place, low.place).wrap(low.place);
    return { any: low.any.or(high.any), place: m.concat([within, high.any]) };
  };
  return search(bits).place;
}
