// A column is one output bit of a table: "0", "1" or "-" (a don't-care) for each address.

/** A column without don't-cares, and the address bits that it depends on. */
export interface Filled {
  readonly column: string;
  readonly support: readonly number[];
}

/** Chooses the don't-cares so that the column depends on few inputs and repeats itself. */
export function fillColumn(given: string): Filled {
  const cells = given.split("");
  const support: number[] = [];
  for (let input = Math.log2(cells.length) - 1; input >= 0; input--) {
    if (!ignore(cells, 2 ** input)) support.push(input);
  }
  return { column: fillHalves(cells).join(""), support };
}

/** Makes the cells independent of one address bit, if the don't-cares allow it. */
function ignore(cells: string[], mask: number): boolean {
  if (cells.some((cell, at) => cell === "0" && cells[at ^ mask] === "1")) return false;
  cells.forEach((cell, at) => {
    if (cell === "-") cells[at] = cells[at ^ mask];
  });
  return true;
}

function fillHalves(cells: string[]): string[] {
  if (!cells.includes("-")) return cells;
  if (cells.length === 1) return ["0"];
  const half = cells.length / 2;
  const areEqual = ignore(cells, half);
  const low = fillHalves(cells.slice(0, half));
  return [...low, ...(areEqual ? low : fillHalves(cells.slice(half)))];
}

/** Estimates the LUTs of a tree of selectors over small tables. Those in `built` are free. */
export function lutsOfColumn(column: string, lutInputs: number, built: Set<string>): number {
  if (built.has(column)) return 0;
  built.add(column);
  const inputs = fillColumn(column).support.length;
  if (inputs <= lutInputs) return inputs > 1 ? 1 : 0;
  const halves = [column.slice(0, column.length / 2), column.slice(column.length / 2)];
  const [low, high] = halves.map((half) => lutsOfColumn(half, lutInputs, built));
  return low + high + (lutInputs >= 6 ? 0.5 : 0.8);
}
