import { Validator } from "@cfworker/json-schema";
import { blaming, InputError, LimitError, quote } from "@lutsmith/base";
import type { Option, Options } from "./describe/option.js";

const validators = new WeakMap<Option, Validator>();

/** Throws for the first value that its option does not allow. Other keys are left alone. */
export function checkOptions(options: Options, given: object): void {
  const values = given as Readonly<Record<string, unknown>>;
  for (const [key, option] of Object.entries(options)) {
    blaming(key, () => {
      checkValue(option, values[key]);
    });
  }
  const chosen = (values.architecture ?? "auto") as string;
  for (const [key, { what, architectures }] of Object.entries(options)) {
    const isGiven = (values[key] ?? false) !== false;
    if (!isGiven || !architectures || architectures.includes(chosen)) continue;
    const names = `architecture${architectures.length > 1 ? "s" : ""} ${architectures.join(", ")}`;
    throw new InputError(`${what} goes with the ${names}, not with ${chosen}`, { option: key });
  }
}

function checkValue(option: Option, value: unknown): void {
  const { what, expects, schema } = option;
  if (value === undefined || value === null) {
    if (option.isRequired) throw new InputError(`${what} is missing`);
    return;
  }
  const validator = validators.get(option) ?? new Validator(schema, "2020-12", false);
  validators.set(option, validator);
  const { valid, errors } = validator.validate(asJson(value));
  if (valid) return;
  if (errors.every(({ keywordLocation }) => keywordLocation === "#/maximum")) {
    throw new LimitError(`${what} is ${quote(value)}; the limit is ${quote(schema.maximum)}`);
  }
  const found = typeof value === "bigint" ? `the bigint ${quote(value)}` : quote(value);
  const inside = typeof value === "object" ? errors.at(-1)?.instanceLocation.slice(2) : "";
  throw new InputError(
    `${what} must be ${expects}, ${inside ? `but is not so at ${inside}` : `not ${found}`}`,
  );
}

/** The validator knows only JSON. Fields that are undefined go, and what JSON lacks becomes null. */
function asJson(value: unknown): unknown {
  const replacer = (_key: string, item: unknown): unknown =>
    ["bigint", "function", "symbol"].includes(typeof item) ? null : item;
  return JSON.parse(JSON.stringify(value, replacer));
}
