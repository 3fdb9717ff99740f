import { type Core, type CoreOptions, machineCore } from "@lutsmith/core";
import { module, uint } from "@lutsmith/netlist";
import { blocksOf, lfsr, type LfsrOptions } from "./lfsr.js";

/** An LFSR that shows `step` bits at `word`, and moves on at each clock with `enable` high. */
export function lfsrCircuit(options: LfsrOptions & CoreOptions = {}): Core {
  const model = lfsr(options);
  const { degree, taps, step, initial } = model;
  const earlierBits = taps.slice(1).map((tap) => `b[i-${degree - tap}]`);
  const recurrence = `b[i] = ${earlierBits.reverse().join(" ^ ")}`;
  const circuit = module(options.name ?? "lfsr", (m) => {
    const state = m.register("state", uint(degree), { initial });
    let bits = state.value;
    for (const { from, width } of blocksOf(taps, step)) {
      const terms = taps.slice(1).map((tap) => bits.slice(from + tap, width));
      bits = m.concat([bits, terms.reduce((sum, term) => sum.xor(term)).named("feedback")]);
    }
    state.next(bits.slice(step), { enable: m.input("enable", uint(1)) });
    m.output("word", bits.slice(0, step));
  });
  return machineCore(
    {
      module: circuit,
      specification: {
        kind: "machine",
        start() {
          let present = initial;
          return ({ rst, enable }) => {
            const { word, state } = model.advance(present);
            if (rst === 1n) present = initial;
            else if (enable === 1n) present = state;
            return { word };
          };
        },
      },
      architecture: "fibonacci",
      summary: `${step} bits a clock from an LFSR of degree ${degree}`,
      figures: { degree, step, taps: taps.join(","), recurrence },
    },
    options,
  );
}
