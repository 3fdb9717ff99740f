import { blaming, InputError, isRefusal, ParseError, quote } from "@lutsmith/base";
import type { Core } from "@lutsmith/core";
import type { FileContents, FrontEnd, Generator } from "@lutsmith/core/describe";
import { type Field, fieldsOf, GENERATORS } from "./catalog.js";

const BASE64_RUN = 3 * 2 ** 12;

/** What to make, as plain data that survives JSON. Options are named as the command's flags are. */
export interface Request {
  readonly generator: string;
  readonly options: Readonly<Record<string, unknown>>;
}

/** How a front end takes part in the work. */
export interface GenerateOptions extends Partial<FrontEnd> {
  /** In place of {@link GENERATORS}. */
  readonly generators?: readonly Generator[];
}

/**
 * Checks a request, loads its generator and makes the core. A refusal's `option` is the name in the
 * request.
 *
 * @example
 * ```ts
 * const bcd = await generate({ generator: "radix", options: { to: 10, bits: 16 } });
 * ```
 */
export async function generate(request: Request, frontEnd: GenerateOptions = {}): Promise<Core> {
  const { generators = GENERATORS, signal, onProgress, spell = quote } = frontEnd;
  const generator = await named("generator", request.generator, generators);
  const options = await optionsOf(request, frontEnd);
  try {
    const make = await generator.load();
    return await make({ ...options, signal, onProgress }, { ...frontEnd, spell });
  } catch (error) {
    throw inRequestNames(error, fieldsOf(generator));
  }
}

/** A request's options as its generator gets them: checked, and under the library's names. */
export async function optionsOf(
  request: Request,
  { generators = GENERATORS, spell = quote }: GenerateOptions = {},
): Promise<Record<string, unknown>> {
  const generator = await named("generator", request.generator, generators);
  const fields = fieldsOf(generator);
  const options: unknown = request.options;
  if (typeof options !== "object" || !options || Array.isArray(options)) {
    throw new InputError(`a request's options must be an object, not ${quote(options)}`);
  }
  for (const [name, value] of Object.entries(options)) {
    if (value !== undefined) await named("option", name, fields);
  }
  // The checks load the rest of the core, which a mere list of generators must not.
  const { checkOptions } = await import("@lutsmith/core/internal");
  const plain = new Map<Field, unknown>();
  try {
    for (const field of fields) {
      const given = request.options[field.name] ?? undefined;
      if (given !== undefined)
        plain.set(
          field,
          blaming(field.key, () => inSchemaForm(field, given)),
        );
    }
    const given = [...plain].filter(([, value]) => value !== false).map(([field]) => field);
    checkTogether(generator, given, (key) =>
      spell(fields.find((field) => field.key === key)?.name ?? key),
    );
    const values = Object.fromEntries(Array.from(plain, ([{ key }, value]) => [key, value]));
    checkOptions(Object.fromEntries(fields.map((field) => [field.key, field])), values);
    for (const [{ key, toValue }, value] of plain) {
      if (toValue) values[key] = blaming(key, () => toValue(value as never));
    }
    return values;
  } catch (error) {
    throw inRequestNames(error, fields);
  }
}

/** A file for a request. Bytes that are not plain UTF-8 stay bytes, for its reader to judge. */
export function fileOf(name: string, bytes: Uint8Array): FileContents {
  const text = new TextDecoder().decode(bytes);
  if (!/[\0\uFFFD]/.test(text)) return { name, text };
  let base64 = "";
  for (let at = 0; at < bytes.length; at += BASE64_RUN) {
    base64 += btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_RUN)));
  }
  return { name, base64 };
}

async function named<T extends { readonly name: string }>(
  kind: "generator" | "option",
  name: unknown,
  known: readonly T[],
): Promise<T> {
  const found = known.find((each) => each.name === name);
  if (found) return found;
  const { closest } = await import("fastest-levenshtein");
  const wrong = String(name).slice(0, 100);
  const nearest = closest(
    wrong,
    known.map((each) => each.name),
  );
  const option = kind === "option" ? wrong : undefined;
  throw new InputError(`there is no ${kind} ${quote(name)}; did you mean ${quote(nearest)}?`, {
    option,
  });
}

/** Reads what stands as a flag's text, and makes a list of one item. */
function inSchemaForm({ schema, fromText, isRepeated }: Field, given: unknown): unknown {
  const read = (value: unknown): unknown => {
    if (typeof value === "bigint") return read(`${value}`);
    return typeof value === "string" && fromText ? fromText(value) : value;
  };
  if (schema.type !== "array") return read(given);
  const items = [given].flat().map(read);
  return isRepeated ? items : items.flat();
}

function checkTogether(
  { oneOf }: Generator,
  given: readonly Field[],
  spell: (key: string) => string,
): void {
  const isGiven = (key: string): boolean => given.some((field) => field.key === key);
  const count = oneOf?.filter(isGiven).length;
  if (oneOf && count !== 1) {
    throw new InputError(
      `give ${oneOf.map(spell).join(" or ")}${count === 0 ? "" : ", but only one"}`,
    );
  }
  for (const { key, needs = [], excludes = [] } of given) {
    const [missing, clash] = [needs.find((other) => !isGiven(other)), excludes.find(isGiven)];
    if (missing) throw new InputError(`${spell(key)} goes with ${spell(missing)}`, { option: key });
    if (clash)
      throw new InputError(`${spell(key)} does not go with ${spell(clash)}`, { option: key });
  }
}

function inRequestNames(error: unknown, fields: readonly Field[]): unknown {
  if (isRefusal(error)) {
    const key = error.option ?? (error instanceof ParseError ? "file" : undefined);
    error.option = fields.find((field) => field.key === key)?.name;
  }
  return error;
}
