import type { Random } from "@lutsmith/base";

/** A covering problem: each row lists the columns of which one must be chosen. */
export type Rows = readonly (readonly number[])[];

/**
 * Improves a solution by swapping columns, while rows that stay uncovered gain weight (Gao, Yao,
 * Weise and Li, 2015). Returns the last of the smallest solutions seen, with no needless column.
 */
export function improveCovering(
  rows: Rows,
  columns: number,
  start: readonly number[],
  { swaps, random }: { readonly swaps: number; readonly random: Random },
): number[] {
  const search = new Search(rows, columns);
  for (const column of start) search.add(column);
  let best = [...start];
  let added = -1;
  for (let swap = 0; ; swap++) {
    while (search.open.length === 0) {
      if (search.chosen.length === 0) return [];
      const column = search.leastMissed(-1);
      if (search.score[column] > 0) best = [...search.chosen];
      search.remove(column);
    }
    if (swap >= swaps) return best;
    search.clock++;
    const removed = search.chosen.length > 0 ? search.leastMissed(added) : -1;
    if (removed >= 0) search.remove(removed);
    added = search.mostWanted(search.open[random.below(search.open.length)], removed);
    search.add(added);
    search.burdenOpenRows();
  }
}

class Search {
  readonly chosen: number[] = [];
  readonly open: number[];
  /** For a chosen column, the weight that it alone covers; for another, what it would add. */
  readonly score: Int32Array;
  clock = 0;
  private readonly rowsOf: number[][];
  private readonly weight: Int32Array;
  private readonly covers: Int32Array;
  /** The XOR of a row's chosen columns, which is the column itself when there is one. */
  private readonly owner: Int32Array;
  private readonly placeInOpen: Int32Array;
  private readonly changedAt: Int32Array;

  constructor(
    private readonly rows: Rows,
    columns: number,
  ) {
    this.rowsOf = Array.from({ length: columns }, () => []);
    rows.forEach((row, index) => {
      for (const column of row) this.rowsOf[column].push(index);
    });
    this.score = Int32Array.from(this.rowsOf, (list) => list.length);
    this.open = rows.map((_, index) => index);
    this.placeInOpen = Int32Array.from(this.open);
    this.weight = new Int32Array(rows.length).fill(1);
    this.covers = new Int32Array(rows.length);
    this.owner = new Int32Array(rows.length);
    this.changedAt = new Int32Array(columns);
  }

  add(column: number): void {
    const { score, weight, covers, owner, open, placeInOpen } = this;
    this.chosen.push(column);
    this.changedAt[column] = this.clock;
    for (const row of this.rowsOf[column]) {
      if (covers[row] === 1) score[owner[row]] -= weight[row];
      owner[row] ^= column;
      if (covers[row]++ > 0) continue;
      for (const other of this.rows[row]) if (other !== column) score[other] -= weight[row];
      const last = open[open.length - 1];
      open[placeInOpen[row]] = last;
      placeInOpen[last] = placeInOpen[row];
      open.pop();
    }
  }

  remove(column: number): void {
    const { score, weight, covers, owner, chosen } = this;
    chosen[chosen.indexOf(column)] = chosen[chosen.length - 1];
    chosen.pop();
    this.changedAt[column] = this.clock;
    for (const row of this.rowsOf[column]) {
      owner[row] ^= column;
      if (--covers[row] === 1) score[owner[row]] += weight[row];
      if (covers[row] > 0) continue;
      for (const other of this.rows[row]) if (other !== column) score[other] += weight[row];
      this.placeInOpen[row] = this.open.push(row) - 1;
    }
  }

  leastMissed(spared: number): number {
    return this.extreme(this.chosen, spared, -1);
  }

  mostWanted(row: number, barred: number): number {
    return this.extreme(this.rows[row], barred, 1);
  }

  burdenOpenRows(): void {
    for (const row of this.open) {
      this.weight[row]++;
      for (const column of this.rows[row]) this.score[column]++;
    }
  }

  /** The column whose score, times `sign`, is highest; of equals, the one longest unchanged. */
  private extreme(columns: readonly number[], skipped: number, sign: number): number {
    const { score, changedAt } = this;
    let best = columns[0];
    let highest = -(2 ** 30);
    for (const column of columns) {
      const value = sign * score[column];
      if (value < highest || column === skipped) continue;
      if (value === highest && changedAt[column] >= changedAt[best]) continue;
      best = column;
      highest = value;
    }
    return best;
  }
}
