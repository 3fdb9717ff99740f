import fs from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError } from "@lutsmith/base";
import type { Bundle, Report } from "@lutsmith/hdl";
import { explained, explanationOf } from "../files.js";
import { checkReplaceable, checksumOf, EarlierBundle, hasMark, REPORT } from "./ownership.js";
import { Staging } from "./staging.js";

const INTERRUPTS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export interface WriteFlags {
  /** Whether files that Lutsmith did not write may be replaced. */
  readonly force?: boolean | undefined;
}

/** Throws at once if the folder cannot take a bundle, so that no long search is wasted. */
export function checkFolder(folder: string): void {
  if (folder === "") throw new InputError("the output folder has no name");
  explained(`cannot write to ${folder}`, () => {
    let nearest = resolve(folder);
    while (!fs.existsSync(nearest)) nearest = dirname(nearest);
    if (!fs.statSync(nearest).isDirectory()) {
      throw new InputError(`cannot write to ${folder}: ${nearest} is a file, not a folder`);
    }
    fs.accessSync(nearest, fs.constants.W_OK);
  });
}

/** Writes one file outside a bundle. */
export function writeGenerated(path: string, text: string, { force = false }: WriteFlags): void {
  explained(`cannot write ${path}`, () => {
    checkReplaceable(path, () => force || hasMark(path));
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, text);
  });
}

/** Writes all of a bundle or none of it, and returns its report. Other files in the folder stay. */
export async function writeBundle(
  made: Bundle,
  folder: string,
  { force = false }: WriteFlags,
): Promise<Report> {
  const checksums = made.report.files.map((name) => [name, checksumOf(made.files[name])] as const);
  const report = { ...made.report, checksums: Object.fromEntries(checksums) };
  const files = { ...made.files, [REPORT]: `${JSON.stringify(report, null, 2)}\n` };
  try {
    fs.mkdirSync(folder, { recursive: true });
    const staging = await Staging.claim(folder);
    const ignore = (): void => undefined;
    for (const signal of INTERRUPTS) process.on(signal, ignore);
    try {
      const earlier = new EarlierBundle(folder, report.top);
      for (const name of Object.keys(files)) {
        checkReplaceable(join(folder, name), () => force || earlier.wrote(name));
      }
      staging.replace(files, earlier.files());
    } finally {
      staging.release();
      for (const signal of INTERRUPTS) process.off(signal, ignore);
    }
  } catch (error) {
    throw explanationOf(`cannot write to ${folder}`, error);
  }
  return report;
}
