import { InputError } from "@lutsmith/base";
import type { Core, CoreOptions } from "@lutsmith/core";
import type { Command } from "commander";
import { makeCircuit } from "../circuit.js";
import { addExamples } from "../flags.js";
import { explore } from "./nfg/explore.js";
import { addNfgFlags, type NfgFlags, optionsOf } from "./nfg/flags.js";
import { makeImage } from "./nfg/image.js";

export function addNfg(program: Command): void {
  const command = program
    .command("nfg")
    .description("a circuit that computes a formula in fixed point")
    .argument("<formula...>", "a formula in x, or in x and y; several with --reloadable");
  addNfgFlags(command).action(async (formulas: string[], flags: NfgFlags) => {
    if (formulas.length > 1 && !flags.reloadable) {
      throw new InputError(
        `there are ${formulas.length} formulas; put a formula with spaces in quotes, or add --reloadable`,
      );
    }
    if (flags.for !== undefined) await makeImage(formulas[0], flags.for, flags);
    else if (flags.explore) await explore(formulas[0], flags);
    else await makeCircuit(flags, (options) => generate(formulas, flags, options));
  });
  addExamples(command, {
    "The radius of the Box-Muller transform":
      "nfg 'sqrt(-ln(x))' --x 1/32..=1 --in-frac 15 --out-frac 15",
    "A sine for an oscillator, with no multiplier":
      "nfg 'sin(2*pi*x)' --x 0..1 --in-frac 16 --out-frac 15 --arch multipartite",
    "An activation in the fewest LUTs":
      "nfg 'gelu(x)' --x=-8..8 --in-frac 12 --out-frac 12 --minimize luts",
    "A gamma curve that never steps back":
      "nfg '65535*(x/255)^2.2' --x 0..=255 --in-frac 0 --out-frac 0 --monotone",
    "The trade-off between memory and multipliers":
      "nfg '2^x' --x 0..1 --in-frac 20 --out-frac 20 --explore",
    "The phase of a complex sample":
      "nfg 'atan2(y, x)' --x=-1..1 --y=-1..1 --in-frac 7 --out-frac 7 --dont-care 0,0",
    "One circuit for several activations":
      "nfg 'tanh(x)' 'sigmoid(x)' --x=-4..4 --in-frac 10 --out-frac 12 --reloadable --name act",
    "Another function for that circuit": "nfg 'x/sqrt(1 + x^2)' --for out/act/act.reloadable.json",
  });
}

async function generate(
  formulas: readonly string[],
  flags: NfgFlags,
  coreOptions: CoreOptions,
): Promise<Core> {
  const options = optionsOf(formulas[0], flags, coreOptions);
  const { nfg, reloadableNfg } = await import("@lutsmith/nfg");
  return flags.reloadable ? (await reloadableNfg({ ...options, formulas })).core : nfg(options);
}
