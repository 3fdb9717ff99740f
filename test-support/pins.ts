// Pins what the searches find. LUTs are counted by Yosys, and never by a planner's own estimate.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileOf, generate } from "@lutsmith/catalog";
import type { FileContents, Generator } from "@lutsmith/core/describe";
import { resourcesOf, toVerilog } from "@lutsmith/hdl";
import { expect } from "vitest";
import { testWith } from "./judges.js";
import { countLuts } from "./tools.js";

/** Room for another version of Yosys. */
const LUT_SLACK = 1.1;

type Pin = readonly [
  generator: string,
  options: { readonly file?: string; readonly lut?: number },
  most: Readonly<Record<string, number>>,
];

const example = (name: string): FileContents =>
  fileOf(name, readFileSync(join(import.meta.dirname, "../examples/inputs", name)));

/**
 * Each pin is a generator, its options, and the most that the core may take: `luts`, `memoryBits`,
 * or one of its figures. A `file` names one of `files`, or an example input.
 */
export function pin(
  generators: readonly Generator[],
  pins: readonly Pin[],
  files: Readonly<Record<string, string>> = {},
): void {
  for (const [generator, options, most] of pins) {
    testWith("yosys")(`${generator} ${JSON.stringify(options)} stays small`, async () => {
      const file =
        options.file &&
        (files[options.file] ? { text: files[options.file] } : example(options.file));
      const core = await generate({ generator, options: { ...options, file } }, { generators });
      const { module } = core;
      for (const [unit, bound] of Object.entries(most)) {
        const found =
          unit === "luts"
            ? countLuts(toVerilog(module), module.name, options.lut)
            : { ...core.figures, ...resourcesOf(module) }[unit];
        expect(found, unit).toBeLessThanOrEqual(unit === "luts" ? bound * LUT_SLACK : bound);
      }
    });
  }
}
