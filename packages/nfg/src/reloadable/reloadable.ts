import {
  checkWhole,
  greatestOf,
  InputError,
  Pacer,
  type ReadOptions,
  type Source,
  type WorkOptions,
} from "@lutsmith/base";
import {
  type Core,
  type CoreOptions,
  pipelineCore,
  type Verification,
  verify,
} from "@lutsmith/core";
import { describeSpan } from "@lutsmith/real/internal";
import { goalOf } from "../parts/cost.js";
import type { NfgOptions } from "../request/options.js";
import { formulaSpecification } from "../request/specification.js";
import { limitsOf, portFormat, statementOf } from "../request/statement.js";
import { notesOf } from "../request/wording.js";
import { mapsOf } from "../two-variables/patches/maps.js";
import { MAX_SURFACE_INPUTS, Surface } from "../two-variables/target/surface.js";
import { buildReloadable } from "./circuit.js";
import { type Description, readDescription, writeDescription } from "./description.js";
import { contentsFor, memoriesOf, wordAddressBits } from "./memories.js";
import { sizeFor } from "./sizing.js";

const MAX_FORMULAS = 64;

/** What a function asks of a circuit that already has its ports. */
export type ImageOptions = Pick<
  NfgOptions,
  "formula" | "rounding" | "maxErrorUlp" | "exact" | "dontCare"
> &
  WorkOptions;

/** The functions that a reloadable generator must have room for. */
export interface ReloadableOptions
  extends
    CoreOptions,
    Omit<ImageOptions, "formula">,
    Pick<
      NfgOptions,
      "x" | "y" | "inFrac" | "outFrac" | "degree" | "maxDegree" | "maxMultipliers" | "saturate"
    > {
  readonly formulas: readonly NfgOptions["formula"][];
}

/** The contents of a reloadable generator's memories for one function. */
export interface Image {
  /** The function, as text. */
  readonly formula: string;
  /** What to put on `write_address` and `write_data`, one pair at each clock with `write_enable` set. */
  readonly writes: readonly { readonly address: bigint; readonly data: bigint }[];
  /** The same writes, one on each line as two hexadecimal numbers. */
  readonly text: string;
  /** The check of the circuit, after these writes, against the function. */
  readonly verification: Verification;
}

export interface Reloadable {
  /** It holds the first function at power-up. Its bundle includes the description and the images. */
  readonly core: Core;
  /** What `compileImage` needs, as versioned JSON. */
  readonly description: string;
  readonly images: readonly Image[];
}

/** Makes one circuit with writable memories that can compute any of several functions. */
export async function reloadableNfg(options: ReloadableOptions): Promise<Reloadable> {
  checkWhole("the number of formulas", options.formulas.length, 1, MAX_FORMULAS);
  if ((options.interface ?? "plain") !== "plain")
    throw new InputError("a reloadable generator has plain ports");
  const pacer = new Pacer(options);
  const tick = (): Promise<void> => pacer.tick("planning", 0);
  const statements = await Promise.all(
    options.formulas.map((formula) => statementOf({ ...options, formula })),
  );
  const limits: number[] = [];
  for (const statement of statements)
    limits.push(...limitsOf((await Surface.of(statement, pacer)).contract.output));
  const output = portFormat(Math.min(...limits), Math.max(...limits), options.outFrac);
  const surfaces: Surface[] = [];
  for (const statement of statements) surfaces.push(await Surface.of(statement, pacer, output));

  // A device's prices are those of constants, which say nothing of memories that are written.
  const goal = goalOf({ minimize: options.minimize, lutInputs: options.lutInputs });
  const description = await sizeFor(surfaces, options, goal, tick);
  const contents: bigint[][][] = [];
  for (const surface of surfaces) contents.push(await contentsFor(description, surface, tick));
  const module = buildReloadable(options.name ?? "nfg_reloadable", description, contents[0]);
  const cores = surfaces.map((surface, k) =>
    coreOf(module, description, surface, contents[k], options),
  );
  const images: Image[] = [];
  for (const [k, core] of cores.entries())
    images.push(await imageOf(core, description, surfaces[k], contents[k], options));

  const text = writeDescription(description);
  const notes = [
    ...images.map(
      ({ formula }, k) =>
        `${module.name}_image_${k}.hex holds ${formula}${k === 0 ? ", which is also there at power-up" : ""}. It was checked at every input.`,
    ),
    "To load an image, put each line's two numbers on write_address and write_data, with write_enable set, for one clock. " +
      "Inputs that enter after the last write get the new function; those that entered before the first keep the old one.",
    ...(cores[0].notes ?? []),
  ];
  const attachments = {
    ".reloadable.json": text,
    ...Object.fromEntries(images.map((image, k) => [`_image_${k}.hex`, image.text])),
  };
  const summary = `f = any of ${images.map(({ formula }) => formula).join("; ")}, by the image that is loaded`;
  return { core: { ...cores[0], summary, notes, attachments }, description: text, images };
}

/**
 * Makes and verifies the image of another function for a circuit that already exists. Throws a
 * `LimitError` that says what does not fit.
 */
export async function compileImage(
  saved: Source,
  { file, ...options }: ImageOptions & ReadOptions,
): Promise<Image> {
  const description = readDescription(saved, file);
  const { inFrac, spans, output } = description;
  const [x, y] = [spans[0], spans.at(1)].map((span) => span && describeSpan(span, inFrac));
  const pacer = new Pacer(options);
  const statement = await statementOf({
    ...options,
    x: x ?? "",
    y,
    inFrac,
    outFrac: output.fractionBits,
  });
  const surface = await Surface.of(statement, pacer, output);
  const contents = await contentsFor(description, surface, () => pacer.tick("planning", 0));
  const core = coreOf(
    buildReloadable("reloaded", description, []),
    description,
    surface,
    contents,
    { latency: 0 },
  );
  return imageOf(core, description, surface, contents, options);
}

function writesOf(description: Description, contents: readonly bigint[][]): Image["writes"] {
  const wordBits = wordAddressBits(memoriesOf(description));
  return contents.flatMap((words, memory) =>
    words.map((data, word) => ({ address: BigInt(memory * 2 ** wordBits + word), data })),
  );
}

/** The circuit, to be checked after it has been loaded through its write port. */
function coreOf(
  module: Core["module"],
  description: Description,
  surface: Surface,
  contents: readonly bigint[][],
  options: CoreOptions,
): Core {
  const { contract } = surface;
  const specification = formulaSpecification(contract);
  const idle = { min: 0n, max: 0n };
  return pipelineCore(
    {
      module,
      specification: {
        ...specification,
        ranges: {
          ...specification.ranges,
          write_enable: idle,
          write_address: idle,
          write_data: idle,
        },
        setup: writesOf(description, contents).map(({ address, data }) => ({
          write_enable: 1n,
          write_address: address,
          write_data: data,
        })),
        exhaustiveUpTo: MAX_SURFACE_INPUTS,
      },
      architecture:
        contract.spans.length > 1
          ? "planar"
          : description.terms.length > 2
            ? "quadratic"
            : "linear",
      summary: contract.source.text,
      figures: { segments: description.segments },
      notes: notesOf(contract),
      pictures: () => mapsOf(surface, module, [], false),
    },
    options,
  );
}

async function imageOf(
  core: Core,
  description: Description,
  { contract }: Surface,
  contents: readonly bigint[][],
  { signal, onProgress }: WorkOptions,
): Promise<Image> {
  const verification = await verify(core, { signal, onProgress });
  const writes = writesOf(description, contents);
  const digits = [
    writes[writes.length - 1].address.toString(16).length,
    Math.ceil(greatestOf(memoriesOf(description).map(({ width }) => width)) / 4),
  ];
  const lines = writes.map(({ address, data }) =>
    [address, data].map((value, k) => value.toString(16).padStart(digits[k], "0")).join(" "),
  );
  const heading = `// Generated by Lutsmith. ${writes.length} writes of write_address and write_data for ${contract.source.text}`;
  return {
    formula: contract.source.text,
    writes,
    text: `${[heading, ...lines].join("\n")}\n`,
    verification,
  };
}
