type Cell = string | number | bigint;

/** Prints a Markdown table with aligned columns, ready for the manual. */
export function printTable(title: string, rows: readonly Readonly<Record<string, Cell>>[]): void {
  const heads = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const shown = (cell: Cell = ""): string =>
    typeof cell === "string" ? cell : cell.toLocaleString("en-US");
  const body = rows.map((row) => heads.map((head) => shown(row[head])));
  const widths = heads.map((head, column) =>
    Math.max(3, head.length, ...body.map((cells) => cells[column].length)),
  );
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  const rule = widths.map((width) => "-".repeat(width));
  console.log(`\n${title}\n\n${[heads, rule, ...body].map(line).join("\n")}`);
}

/** Prints whether a figure is at most its target. */
export function printTarget(what: string, figure: number, atMost: number): void {
  const verdict = figure <= atMost ? "met" : "MISSED";
  console.log(`${what}: ${Number(figure.toPrecision(4))} (target ${atMost}: ${verdict})`);
}
