import { bitLength, greatestOf } from "@lutsmith/base";
import { type Module, module, type Signal, sint, uint } from "@lutsmith/netlist";
import { framedInputs, outputCode } from "../parts/frame.js";
import { portFormat } from "../request/statement.js";
import { evaluatePatch, interleaved, offsetsInPatch } from "../two-variables/patches/circuit.js";
import type { Term } from "../two-variables/patches/fit.js";
import type { Description } from "./description.js";
import { maxDepthOf, memoriesOf, wordAddressBits } from "./memories.js";

/** The circuit of a description, with `contents` in its memories at power-up. */
export function buildReloadable(
  name: string,
  description: Description,
  contents: readonly (readonly bigint[])[],
): Module {
  const { inFrac, spans, cells, terms, segments, minDepth } = description;
  const memories = memoriesOf(description);
  const wordBits = wordAddressBits(memories);
  return module(name, (m) => {
    const inputs = framedInputs(m, {
      inFrac,
      spans,
      inputs: spans.map(({ first, last }) => portFormat(first, last, inFrac)),
    });
    const enable = m.input("write_enable", uint(1));
    const address = m.input("write_address", uint(wordBits + bitLength(memories.length - 1)));
    const data = m.input("write_data", uint(greatestOf(memories.map(({ width }) => width))));
    const rams = memories.map(({ name: own, words, width }, k) => {
      const ram = m.ram(own, { words, format: uint(width), contents: contents[k] });
      const word = address.slice(0, wordBits);
      ram.write(word.wrap(uint(bitLength(words - 1))), data.slice(0, width), {
        enable: enable.and(address.slice(wordBits).eq(k)).and(word.lt(words)),
      });
      return ram;
    });

    const key = interleaved(m, inputs);
    let [rails, low] = [m.concat([]), key.width];
    const weights = cells.map(({ bits, railBits }, k) => {
      low -= bits;
      const word = rams[k].read(m.concat([key.slice(low, bits), rails]));
      rails = word.slice(0, railBits);
      return word.slice(railBits);
    });
    const index = m
      .sum(weights)
      .wrap(uint(bitLength(segments - 1)))
      .named("segment");
    const offsets = offsetsInPatch(
      m,
      inputs,
      { minDepth, maxDepth: maxDepthOf(description) },
      rams[cells.length].read(index),
    );
    const read = (term: Term): Signal => {
      const word = rams[cells.length + 1 + terms.indexOf(term)].read(index);
      return word.reinterpret(sint(word.width));
    };
    outputCode(m, description, evaluatePatch(m, description, read, offsets));
  });
}
