/** How deep an operation may recurse on the real stack. */
export const MAX_DEPTH = 1000;

/** A recursive call, written as a generator that yields its own recursive calls. */
export type Call<T = number> = Generator<Call<T>, T, T>;

/** Runs a recursion on a stack of its own, so that no depth of diagram overflows the real one. */
export function solve<T>(call: Call<T>): T {
  const callers: Call<T>[] = [];
  let current = call;
  let step = current.next();
  for (;;) {
    if (step.done) {
      const caller = callers.pop();
      if (!caller) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      callers.push(current);
      current = step.value;
      step = current.next();
    }
  }
}
