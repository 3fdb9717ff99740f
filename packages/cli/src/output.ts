/** Text for a terminal: control characters that came from a user's input cannot act on it. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");
}

/** Prints a result on standard output. */
export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

/** Prints one JSON value. A `bigint` becomes a decimal string. */
export function printJson(value: unknown): void {
  const replacer = (_key: string, item: unknown): unknown =>
    typeof item === "bigint" ? item.toString() : item;
  process.stdout.write(`${JSON.stringify(value, replacer, 2)}\n`);
}

/** Prints rows in aligned columns. */
export function printTable(rows: readonly (readonly string[])[]): void {
  const widthOf = (column: number): number =>
    rows.reduce((widest, row) => Math.max(widest, row.at(column)?.length ?? 0), 0);
  const widths = rows.at(0)?.map((_, column) => widthOf(column)) ?? [];
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]));
    print(cells.join("  ").trimEnd());
  }
}

/** Prints a warning on standard error. */
export function warn(text: string): void {
  process.stderr.write(`warning: ${printable(text)}\n`);
}

/** A reader that has seen enough, such as `head`, is no failure. */
export function endQuietlyWhenPipeCloses(): void {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE") process.exit(0);
    process.stderr.write(`error: the result cannot be printed (${error.message})\n`);
    process.exit(2);
  });
}
