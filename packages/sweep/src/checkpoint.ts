// A checkpoint is lines of JSON: the plan, and then each finished chunk. Lines are only ever added.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname } from "node:path";
import { getSystemErrorMap } from "node:util";
import { InputError } from "@lutsmith/base";
import { decode, encode, isRecord } from "./codec.js";
import { chunkCount, type Plan } from "./job.js";

const FORMAT = "lutsmith-sweep";
const VERSION = 1;

/** The finished chunks of a plan. */
export interface Finished {
  readonly plan: Plan;
  readonly results: Map<number, unknown>;
}

export function writeCheckpoint({ plan, results }: Finished): string {
  return `${encode({ format: FORMAT, version: VERSION, plan })}\n${Array.from(results, ([chunk, result]) => lineOf(chunk, result)).join("")}`;
}

/** A last line that was cut short is left out. `name` is for errors. */
export function readCheckpoint(text: string, name: string): Finished {
  const lines = text.replace(/^\uFEFF/, "").split("\n");
  const header = parsed(lines[0]);
  if (header?.format !== FORMAT) throw new InputError(`${name} is not a checkpoint`);
  if (header.version !== VERSION)
    throw new InputError(
      `${name} has version ${encode(header.version ?? null)}, but this Lutsmith reads version ${VERSION}`,
    );
  const { plan } = header;
  if (!isPlan(plan)) throw new InputError(`${name}, line 1: the plan is damaged`);
  const results = new Map<number, unknown>();
  for (const [number, line] of lines.entries()) {
    if (number === 0 || line.trim() === "") continue;
    const { chunk, result, check } = parsed(line) ?? {};
    const isWhole =
      typeof chunk === "number" && check === checkOf(chunk, result) && chunk < chunkCount(plan);
    if (isWhole) results.set(chunk, result);
    else if (number < lines.length - 1)
      throw new InputError(
        `${name}, line ${number + 1}: this chunk is damaged; delete the line to run it again`,
      );
  }
  return { plan, results };
}

export function checkSamePlan(found: Plan, wanted: Plan, name: string): void {
  if (encode(found) === encode(wanted)) return;
  const what = found.job === wanted.job ? `${found.job} with other parameters` : found.job;
  throw new InputError(`${name} belongs to another job: ${what}`);
}

/** A checkpoint on disk, to resume from and add to. */
export class CheckpointFile {
  readonly results: Map<number, unknown>;
  private readonly descriptor: number;

  constructor(
    private readonly path: string,
    plan: Plan,
    formerParameters?: unknown,
  ) {
    const text = this.explained(() => (fs.existsSync(path) ? fs.readFileSync(path, "utf8") : ""));
    const found =
      text === "" ? { plan, results: new Map<number, unknown>() } : readCheckpoint(text, path);
    const isFormer =
      formerParameters !== undefined && encode(found.plan.parameters) === encode(formerParameters);
    checkSamePlan(found.plan, isFormer ? { ...plan, parameters: formerParameters } : plan, path);
    this.results = found.results;
    this.descriptor = this.explained(() => {
      if (!text.endsWith("\n")) {
        // A new or torn file is written aside and moved in, so that an interruption here loses nothing.
        fs.mkdirSync(dirname(path), { recursive: true });
        fs.writeFileSync(`${path}.${process.pid}.new`, writeCheckpoint(found));
        fs.renameSync(`${path}.${process.pid}.new`, path);
      }
      return fs.openSync(path, "a");
    });
  }

  add(chunk: number, result: unknown): void {
    this.explained(() => {
      fs.appendFileSync(this.descriptor, lineOf(chunk, result));
    });
  }

  close(): void {
    fs.closeSync(this.descriptor);
  }

  private explained<T>(operation: () => T): T {
    try {
      return operation();
    } catch (error) {
      const cause = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];
      throw cause === undefined
        ? error
        : new InputError(`cannot use the checkpoint ${this.path}: ${cause}`);
    }
  }
}

function lineOf(chunk: number, result: unknown): string {
  return `${encode({ chunk, result, check: checkOf(chunk, result) })}\n`;
}

function checkOf(chunk: number, result: unknown): string {
  return createHash("sha256")
    .update(encode([chunk, result]))
    .digest("hex")
    .slice(0, 8);
}

function parsed(line: string): Readonly<Record<string, unknown>> | undefined {
  try {
    const value = decode(line);
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

function isPlan(value: unknown): value is Plan {
  if (!isRecord(value)) return false;
  const { job, from, to, chunkSize } = value;
  if (
    typeof job !== "string" ||
    typeof from !== "bigint" ||
    typeof to !== "bigint" ||
    typeof chunkSize !== "bigint"
  )
    return false;
  return from <= to && chunkSize > 0n && (to - from) / chunkSize <= 2n ** 16n;
}
