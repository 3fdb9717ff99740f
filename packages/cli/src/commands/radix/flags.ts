import { InputError } from "@lutsmith/base";

/** Throws if any of these flags, given by name with its value, was set. */
export function refuseFlags(flags: Readonly<Record<string, unknown>>, reason: string): void {
  const given = Object.keys(flags).find((flag) => flags[flag] !== undefined);
  if (given) throw new InputError(`${given} ${reason}`);
}
