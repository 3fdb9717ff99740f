// An array literal is made in half the time of `slice` or a loop, and most lists that can be
// iterated to their end are short.

/** The first `length` items in an array of their own. */
export function copyNumbers(a: Int32Array, length: number): number[] {
  switch (length) {
    case 2:
      return [a[0], a[1]];
    case 3:
      return [a[0], a[1], a[2]];
    case 4:
      return [a[0], a[1], a[2], a[3]];
    case 5:
      return [a[0], a[1], a[2], a[3], a[4]];
    case 6:
      return [a[0], a[1], a[2], a[3], a[4], a[5]];
    case 7:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6]];
    case 8:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]];
    case 9:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8]];
    case 10:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9]];
    case 11:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10]];
    case 12:
      return [a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7], a[8], a[9], a[10], a[11]];
  }
  const copy = new Array<number>(length);
  for (let at = 0; at < length; at++) copy[at] = a[at];
  return copy;
}

/** The entries of `list` that the first `length` numbers name, in an array of their own. */
export function copyItems<T>(list: readonly T[], a: Int32Array, length: number): T[] {
  switch (length) {
    case 2:
      return [list[a[0]], list[a[1]]];
    case 3:
      return [list[a[0]], list[a[1]], list[a[2]]];
    case 4:
      return [list[a[0]], list[a[1]], list[a[2]], list[a[3]]];
    case 5:
      return [list[a[0]], list[a[1]], list[a[2]], list[a[3]], list[a[4]]];
    case 6:
      return [list[a[0]], list[a[1]], list[a[2]], list[a[3]], list[a[4]], list[a[5]]];
    case 7:
      return [list[a[0]], list[a[1]], list[a[2]], list[a[3]], list[a[4]], list[a[5]], list[a[6]]];
    case 8:
      return [
        list[a[0]],
        list[a[1]],
        list[a[2]],
        list[a[3]],
        list[a[4]],
        list[a[5]],
        list[a[6]],
        list[a[7]],
      ];
    case 9:
      return [
        list[a[0]],
        list[a[1]],
        list[a[2]],
        list[a[3]],
        list[a[4]],
        list[a[5]],
        list[a[6]],
        list[a[7]],
        list[a[8]],
      ];
    case 10:
      return [
        list[a[0]],
        list[a[1]],
        list[a[2]],
        list[a[3]],
        list[a[4]],
        list[a[5]],
        list[a[6]],
        list[a[7]],
        list[a[8]],
        list[a[9]],
      ];
    case 11:
      return [
        list[a[0]],
        list[a[1]],
        list[a[2]],
        list[a[3]],
        list[a[4]],
        list[a[5]],
        list[a[6]],
        list[a[7]],
        list[a[8]],
        list[a[9]],
        list[a[10]],
      ];
    case 12:
      return [
        list[a[0]],
        list[a[1]],
        list[a[2]],
        list[a[3]],
        list[a[4]],
        list[a[5]],
        list[a[6]],
        list[a[7]],
        list[a[8]],
        list[a[9]],
        list[a[10]],
        list[a[11]],
      ];
  }
  const copy = new Array<T>(length);
  for (let at = 0; at < length; at++) copy[at] = list[a[at]];
  return copy;
}
