import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { InputError } from "@lutsmith/base";
import type { ImageOptions } from "@lutsmith/nfg";
import { readInput, readOptionsFor } from "../../files.js";
import { printJson, printTable } from "../../output.js";
import { withProgress } from "../../progress.js";
import { checkFolder, writeGenerated } from "../../writing/write.js";
import type { BundleFlags } from "../bundle-flags.js";

export interface ImageFlags
  extends BundleFlags, Pick<ImageOptions, "rounding" | "exact" | "dontCare"> {
  readonly name?: string;
  readonly maxError?: number;
}

/** Compiles a formula for the reloadable circuit that `file` describes, and writes the image beside that file. */
export async function makeImage(formula: string, file: string, flags: ImageFlags): Promise<void> {
  const { compileImage } = await import("@lutsmith/nfg");
  const folder = flags.out ?? dirname(file);
  if (flags.name !== undefined && !/^\w{1,100}$/.test(flags.name))
    throw new InputError("an image's name has only letters, digits and _");
  checkFolder(folder);
  const { rounding, maxError: maxErrorUlp, exact, dontCare } = flags;
  const saved = readInput(file);
  const image = await withProgress((work) =>
    compileImage(saved, {
      formula,
      rounding,
      maxErrorUlp,
      exact,
      dontCare,
      ...work,
      ...readOptionsFor(file),
    }),
  );
  // The digest keeps the images of different formulas from replacing each other.
  const digest = createHash("sha256").update(image.text).digest("hex").slice(0, 8);
  const path = join(
    folder,
    `${flags.name ?? `${basename(file).replace(/(\.reloadable)?\.json$/, "")}_image_${digest}`}.hex`,
  );
  writeGenerated(path, image.text, flags);
  const { verification, writes } = image;
  if (flags.json) {
    printJson({ formula: image.formula, writes: writes.length, verification, file: path });
    return;
  }
  printTable([
    ["image", `f = ${image.formula}`],
    ["writes", writes.length.toLocaleString("en-US")],
    [
      "verified",
      `exhaustive: all ${verification.cases.toLocaleString("en-US")} inputs, on the simulated netlist after loading`,
    ],
    ["file", path],
  ]);
}
