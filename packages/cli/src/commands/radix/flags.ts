import { InputError } from "@lutsmith/hdl";
import { InvalidArgumentError } from "commander";

/** Reads whole numbers between commas or spaces, with or without brackets around them. */
export function wholeNumbers(text: string): bigint[] {
  const list = text
    .trim()
    .replace(/^[[({]|[\])}]$/g, "")
    .trim()
    .replace(/,$/, "")
    .trim();
  return list.split(/\s*,\s*|\s+/).map((word) => {
    if (/^[-+]?\d+$/.test(word)) return BigInt(word);
    throw new InvalidArgumentError(`${JSON.stringify(word)} is not a whole number.`);
  });
}

/** Throws if any of these flags, given by name with its value, was set. */
export function refuseFlags(flags: Readonly<Record<string, unknown>>, reason: string): void {
  const given = Object.keys(flags).find((flag) => flags[flag] !== undefined);
  if (given) throw new InputError(`${given} ${reason}`);
}
