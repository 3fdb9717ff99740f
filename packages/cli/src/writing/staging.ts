// A run writes into a folder through a staging folder inside it, which is also its claim: it goes on
// only if it sees no other, and it looks after it has made its own. Every file moves through the
// staging folder, so a run whose claim was taken away can change nothing more.
import { createHash, randomInt } from "node:crypto";
import fs from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { InputError } from "@lutsmith/base";
import type { Files } from "@lutsmith/hdl";
import { readListing, REPORT } from "./ownership.js";

/** Release 1 put no process and no host in the name. */
const STAGING = /^\.lutsmith-(?:(\d+)-([\da-f]{8})-)?[\dA-Za-z]{6}$/;
/** A run that has moved no file for this long is taken to be gone. */
const ABANDONED_MS = 15_000;
const MAX_WAIT_MS = 4 * ABANDONED_MS;

/** The sole right to change a folder. */
export class Staging {
  private constructor(
    private readonly folder: string,
    private readonly path: string,
  ) {}

  /** Waits for other runs, and undoes what killed ones left half done. */
  static async claim(folder: string): Promise<Staging> {
    for (const start = Date.now(); Date.now() - start < MAX_WAIT_MS;) {
      const path = fs.mkdtempSync(join(folder, `.lutsmith-${process.pid}-${hostId()}-`));
      const others = stagingsIn(folder).filter((other) => other.path !== path);
      if (others.every(({ isAbandoned }) => isAbandoned)) {
        for (const other of others) Staging.takeOver(folder, other.path)?.release();
        return new Staging(folder, path);
      }
      fs.rmSync(path, { recursive: true, force: true });
      await setTimeout(randomInt(20, 200));
    }
    throw new InputError(`other runs keep writing to ${folder}; choose another --out`);
  }

  private static takeOver(folder: string, abandoned: string): Staging | undefined {
    const path = join(folder, `.lutsmith-${process.pid}-${hostId()}-${randomInt(1e5, 1e6)}`);
    try {
      fs.renameSync(abandoned, path);
      return new Staging(folder, path);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
      throw error;
    }
  }

  /** The report leaves first and arrives last, so a folder that has one holds a whole bundle. */
  replace(files: Files, outdated: readonly string[]): void {
    const incoming = [...Object.keys(files).filter((name) => name !== REPORT), REPORT];
    try {
      for (const name of incoming) fs.writeFileSync(this.staged("new", name), files[name]);
      for (const name of new Set([REPORT, ...incoming, ...outdated])) {
        if (this.isPlaced(name)) fs.renameSync(this.placed(name), this.staged("old", name));
      }
      for (const name of incoming) fs.renameSync(this.staged("new", name), this.placed(name));
    } catch (error) {
      if (fs.existsSync(this.path)) throw error;
      throw new InputError(`this run stood still for so long that another took ${this.folder}`);
    }
  }

  /** Gives up the claim. A replacement that began and did not end is undone first. */
  release(): void {
    const unfinished = readListing(this.staged("new", REPORT));
    if (unfinished && !this.isPlaced(REPORT)) {
      for (const name of unfinished.files) {
        const hasMovedIn = !fs.existsSync(this.staged("new", name)) && this.isPlaced(name);
        if (hasMovedIn) fs.renameSync(this.placed(name), this.staged("new", name));
      }
      const earlier = fs
        .readdirSync(this.path)
        .flatMap((name) => /^old-(.*)/.exec(name)?.[1] ?? []);
      for (const name of earlier.toSorted((a, b) => Number(a === REPORT) - Number(b === REPORT))) {
        if (!this.isPlaced(name)) fs.renameSync(this.staged("old", name), this.placed(name));
      }
    }
    fs.rmSync(this.path, { recursive: true, force: true });
  }

  private staged(age: "old" | "new", name: string): string {
    return join(this.path, `${age}-${name}`);
  }

  private placed(name: string): string {
    return join(this.folder, name);
  }

  private isPlaced(name: string): boolean {
    return fs.lstatSync(this.placed(name), { throwIfNoEntry: false }) !== undefined;
  }
}

function hostId(): string {
  return createHash("sha256").update(hostname()).digest("hex").slice(0, 8);
}

function stagingsIn(folder: string): { path: string; isAbandoned: boolean }[] {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const match = entry.isDirectory() && STAGING.exec(entry.name);
    if (!match) return [];
    const path = join(folder, entry.name);
    try {
      if (!fs.readdirSync(path).every((name) => /^(old|new)-/.test(name))) return [];
      const isDead = match[2] === hostId() && !isRunning(Number(match[1]));
      const idleMs = Math.abs(Date.now() - fs.statSync(path).mtimeMs);
      return [{ path, isAbandoned: isDead || idleMs > ABANDONED_MS }];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return [];
      throw error;
    }
  });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}
