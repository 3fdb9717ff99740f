import type { WorkOptions } from "@lutsmith/base";

const QUIET_FOR_MS = 500;
const LOG_EVERY_MS = 10_000;
const BAR_WIDTH = 24;
const CLEAR_LINE = "\r\x1b[K";

/** Where progress is shown. */
export interface ProgressStream {
  readonly isTTY?: boolean;
  write(text: string): unknown;
}

/** Runs work, and shows its progress if it lasts: a bar on a terminal, or a line now and then. */
export async function withProgress<T>(
  work: (options: WorkOptions) => T | Promise<T>,
  stream: ProgressStream = process.stderr,
): Promise<T> {
  let showAt = Date.now() + (stream.isTTY ? QUIET_FOR_MS : LOG_EVERY_MS);
  let hasBar = false as boolean;
  const onProgress = (task: string, share: number): void => {
    if (Date.now() < showAt) return;
    const percent = `${Math.floor(share * 100)}%`;
    if (stream.isTTY) {
      const bar = "#".repeat(Math.floor(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-");
      stream.write(`${CLEAR_LINE}[${bar}] ${percent.padStart(4)} ${task}`);
      hasBar = true;
    } else {
      stream.write(`${task}: ${percent}\n`);
      showAt = Date.now() + LOG_EVERY_MS;
    }
  };
  try {
    return await work({ onProgress });
  } finally {
    if (hasBar) stream.write(CLEAR_LINE);
  }
}
