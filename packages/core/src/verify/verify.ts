import {
  checkChoice,
  checkWhole,
  InputError,
  LimitError,
  Pacer,
  Random,
  type WorkOptions,
} from "@lutsmith/base";
import { rowOf } from "@lutsmith/netlist/internal";
import type { Core } from "../core.js";
import type { FunctionSpecification } from "../specification.js";
import { Checker } from "./checker.js";
import { Unconstrained } from "./constraints.js";
import { type Batch, InputSpace } from "./input-space.js";

/** One more than 2^24, so that a range that includes its upper bound still counts. */
export const EXHAUSTIVE_BY_DEFAULT = 2 ** 24 + 1;
const MAX_EXHAUSTIVE = 2n ** 40n;
const DEFAULT_SAMPLES = 2 ** 17;
const FEWEST_SAMPLES = 2 ** 14;
/** Samples times nodes. */
const WORK_BEFORE_PROOF = 2 ** 30;
const BATCH_ROWS = 8192;

/** How thoroughly to check. */
export interface VerifyOptions extends WorkOptions {
  /** `auto`, the default, tries every input if there are at most 2^24. */
  readonly verify?: "auto" | "exhaustive";
  /**
   * The number of random inputs when not all are tried. The default is 131,072, and falls to 16,384
   * for a large netlist that is proved.
   */
  readonly samples?: number;
  readonly seed?: number;
  /**
   * Takes over an exhaustive check of so many inputs, to run {@link verifyPart} on other threads or
   * machines. It gives the sum of parts that cover them all, or `undefined` to leave the work here.
   */
  readonly spread?: (inputs: bigint) => Promise<PartVerification | undefined>;
}

/** What a part of an exhaustive check found. */
export type PartVerification = Pick<Verification, "cases" | "worstErrorUlp" | "clocksPerResult">;

/** What a check that passed has done. */
export interface Verification {
  /**
   * - `exhaustive`: every legal input went through the simulated netlist.
   * - `proved`: a symbolic proof on the netlist covers every input, and samples were simulated.
   * - `bounded`: analysis bounds the error at every input, and samples were simulated.
   * - `sampled`: corners and random inputs were simulated.
   */
  readonly method: "exhaustive" | "proved" | "bounded" | "sampled";
  /** The number of inputs that were simulated. */
  readonly cases: bigint;
  /** How many of the cases were corners, where not all inputs were tried. */
  readonly corners?: number;
  /** The largest error among the cases, in units of the output's last place. */
  readonly worstErrorUlp?: number;
  /** What was proved, for `proved`. */
  readonly statement?: string;
  /** The bound at every input, for `bounded`. */
  readonly errorBoundUlp?: number;
  /** For a stream: the mean number of clocks between results, while nothing stalled. */
  readonly clocksPerResult?: number;
}

/** Checks a core's netlist against its specification, and throws a `CheckError` if it fails. */
export async function verify(core: Core, options: VerifyOptions = {}): Promise<Verification> {
  const space = new InputSpace(core);
  if (isExhaustive(core, space, options)) {
    await checkConstrains(core, space, options);
    const found =
      (await options.spread?.(space.size)) ?? (await verifyPart(core, 0n, space.size, options));
    return withCases(core, { method: "exhaustive", ...found });
  }
  const wanted = options.samples ?? DEFAULT_SAMPLES;
  const samples = options.samples ?? samplesBeforeProof(core);
  let tried = await trySome(core, space, { ...options, samples });
  const rest = await coverTheRest(core, options);
  // A proof also reaches the outputs that are specified only where no sample went.
  if (rest.method !== "proved") {
    if (samples !== wanted) tried = await trySome(core, space, options);
    tried.unconstrained.refuseAny();
  }
  return { ...tried.found, ...rest };
}

/** Asks for expectations alone until each output has had one, which mostly the first input does. */
async function checkConstrains(core: Core, space: InputSpace, options: WorkOptions): Promise<void> {
  const specification = core.specification as FunctionSpecification;
  const unconstrained = new Unconstrained(core);
  const pacer = new Pacer(options);
  const size = Number(space.size);
  let hasLegalInput = false;
  const look = ({ columns, rows }: Batch): void => {
    hasLegalInput ||= rows > 0;
    for (let row = 0; row < rows && !unconstrained.isEmpty; row++) {
      unconstrained.note(specification.expect(rowOf(columns, row)));
    }
  };
  look(space.corners());
  for (let first = 0; first < size && !unconstrained.isEmpty; first += BATCH_ROWS) {
    await pacer.tick("reading the specification", first / size);
    look(space.inOrder(first, Math.min(BATCH_ROWS, size - first)));
  }
  if (hasLegalInput as boolean) unconstrained.refuseAny();
}

function withCases(core: Core, found: Verification): Verification {
  if (found.cases === 0n) throw new InputError(`no legal input of "${core.module.name}" was found`);
  return found;
}

/** A large netlist is slow to simulate, and samples add little to its proof. */
function samplesBeforeProof(core: Core): number {
  if (!core.prove) return DEFAULT_SAMPLES;
  const affordable = Math.floor(WORK_BEFORE_PROOF / core.module.netlist.nodes.length);
  return Math.min(DEFAULT_SAMPLES, Math.max(FEWEST_SAMPLES, affordable));
}

/** Tries the inputs numbered from `from` up to `to`, in the order of an exhaustive check. */
export async function verifyPart(
  core: Core,
  from: bigint,
  to: bigint,
  options: WorkOptions = {},
): Promise<PartVerification> {
  const space = new InputSpace(core);
  if (
    !isExhaustive(core, space, { verify: "exhaustive" }) ||
    from < 0n ||
    to < from ||
    to > space.size
  ) {
    throw new InputError(
      `the inputs are numbered from 0 up to ${space.size}, not from ${from} up to ${to}`,
    );
  }
  const checker = loadedChecker(core, space);
  const pacer = new Pacer(options);
  const [start, end] = [Number(from), Number(to)];
  if ("monotone" in core.specification && start < end) {
    // The order must hold across the seam with the part before, too.
    const overlap = Math.min(start, BATCH_ROWS);
    checker.check(space.inOrder(start - overlap, overlap));
    checker.cases = 0;
  }
  for (let first = start; first < end; first += BATCH_ROWS) {
    await pacer.tick("verifying", (first - start) / (end - start));
    checker.check(space.inOrder(first, Math.min(BATCH_ROWS, end - first)));
  }
  return findingsOf(checker);
}

function loadedChecker(core: Core, space: InputSpace): Checker {
  const checker = new Checker(core);
  checker.load(space.setup());
  return checker;
}

function findingsOf({ cases, worstErrorUlp, clocksPerResult }: Checker): PartVerification {
  return {
    cases: BigInt(cases),
    ...(worstErrorUlp !== undefined && { worstErrorUlp }),
    ...(clocksPerResult !== undefined && { clocksPerResult }),
  };
}

/** A proof or a bound for the inputs that were not simulated, where the core has one. */
async function coverTheRest(core: Core, options: WorkOptions): Promise<Partial<Verification>> {
  try {
    const proof = await core.prove?.(core.datapath ?? core.module, options);
    if (proof) return { method: "proved", statement: proof.statement };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  const errorBoundUlp = await core.boundErrorUlp?.(options);
  return errorBoundUlp === undefined ? {} : { method: "bounded", errorBoundUlp };
}

function isExhaustive(
  core: Core,
  { size }: InputSpace,
  { verify = "auto" }: VerifyOptions,
): boolean {
  checkChoice("the verification", verify, ["auto", "exhaustive"]);
  const { specification } = core;
  if (verify === "auto") {
    if (specification.kind !== "function") return false;
    return size <= Math.max(EXHAUSTIVE_BY_DEFAULT, specification.exhaustiveUpTo ?? 0);
  }
  const obstacle = obstacleToExhaustive(core);
  if (obstacle) throw obstacle;
  return true;
}

/** The error that an exhaustive check of a core would end in at once, if any. */
export function obstacleToExhaustive(core: Core): InputError | LimitError | undefined {
  if (core.specification.kind !== "function") {
    return new InputError("a circuit with state has endless input sequences to try", {
      option: "verify",
    });
  }
  const { size } = new InputSpace(core);
  if (size <= MAX_EXHAUSTIVE) return undefined;
  return new LimitError(`there are ${size} inputs to try; the limit is 2^40`, { option: "verify" });
}

async function trySome(
  core: Core,
  space: InputSpace,
  options: VerifyOptions,
): Promise<{ found: Verification; unconstrained: Unconstrained }> {
  const checker = loadedChecker(core, space);
  const { samples = DEFAULT_SAMPLES, seed = 1 } = options;
  checkWhole("the number of samples", samples, 1, 2 ** 32);
  const pacer = new Pacer(options);
  const random = new Random(seed);
  const corners = space.corners();
  checker.check(corners);
  for (let first = 0; first < samples;) {
    await pacer.tick("verifying", first / samples);
    const rows = Math.min(BATCH_ROWS, samples - first);
    const batch = space.atRandom(random, rows);
    checker.check(batch);
    first += space.isGuided ? batch.rows || rows : rows;
  }
  const found = withCases(core, {
    method: "sampled",
    corners: corners.rows,
    ...findingsOf(checker),
  });
  return { found, unconstrained: checker.unconstrained };
}
