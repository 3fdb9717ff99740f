import { InputError, quote } from "@lutsmith/base";

/** A JSON Schema of draft 2020-12. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** What may be said of an option of any kind. Other options are named by their keys. */
export interface OptionTraits {
  /** Its name in a request and on the command line; by default, its key in words with hyphens. */
  readonly flag?: string;
  /** Stands for the value in help texts. */
  readonly placeholder?: string;
  /** The heading that it stands under. */
  readonly group?: string;
  /** What leaving it out means, where that is one value. */
  readonly default?: string | number;
  /** The values of `architecture` that read it. With any other it is refused. */
  readonly architectures?: readonly string[] | undefined;
  /** Options that must be given with it, and those that must not. */
  readonly needs?: readonly string[];
  readonly excludes?: readonly string[];
}

/** One option of a generator. `T` is its value as the generator gets it. */
export interface Option<T = unknown> extends OptionTraits {
  /** What messages call it, as in "the latency". */
  readonly what: string;
  readonly help: string;
  readonly schema: JsonSchema;
  /** Completes "… must be", as in "a whole number of at least 0". */
  readonly expects: string;
  /** Reads what a person types into a value of the schema. */
  readonly fromText?: (text: string) => unknown;
  /** Turns a value of the schema into what the generator takes, where those differ. */
  readonly toValue?: (plain: never) => T;
  readonly isRequired?: boolean;
  /** Whether the command line takes it by position. */
  readonly isArgument?: boolean;
  /** Whether it is a list whose items are typed one by one. */
  readonly isRepeated?: boolean;
  /** Whether a switch has a third state when left out, so that it can also be turned off. */
  readonly isNegatable?: boolean;
  readonly isFile?: boolean;
}

/** Options by the keys that the generator's function knows them by. */
export type Options = Readonly<Record<string, Option>>;

/** A file in a request: its text, or its bytes where they are not UTF-8. */
export type FileContents = { readonly name?: string } & (
  { readonly text: string } | { readonly base64: string }
);

/** A file as a generator gets it. */
export interface InputFile {
  readonly name: string | undefined;
  readonly source: string | Uint8Array;
}

const { MAX_SAFE_INTEGER } = Number;
const INTEGER = {
  anyOf: [
    { type: "integer", minimum: -MAX_SAFE_INTEGER, maximum: MAX_SAFE_INTEGER },
    { type: "string", pattern: "^-?[0-9]+$" },
  ],
};

/** Yes or no. */
export function flag(what: string, help: string, traits?: OptionTraits): Option<boolean> {
  return { what, help, schema: { type: "boolean" }, expects: "true or false", ...traits };
}

/** A whole number from `min` to the stated limit `max`. */
export function whole(
  what: string,
  help: string,
  { min, max = MAX_SAFE_INTEGER, ...traits }: OptionTraits & { min: number; max?: number },
): Option<number> {
  const schema = { type: "integer", minimum: min, maximum: max };
  const expects = `a whole number of at least ${min}`;
  const fromText = (text: string): number => Number(readInteger(text));
  return { what, help, schema, expects, fromText, placeholder: "n", ...traits };
}

/** Any number above zero. */
export function positive(what: string, help: string, traits?: OptionTraits): Option<number> {
  const schema = { type: "number", exclusiveMinimum: 0 };
  const expects = "a positive number";
  return { what, help, schema, expects, fromText: readNumber, placeholder: "number", ...traits };
}

/** A whole number of any size. A request holds one past 2^53 as its digits. */
export function integer(what: string, help: string, traits?: OptionTraits): Option<bigint> {
  const spelling = { fromText: readInteger, toValue: BigInt, placeholder: "n" };
  return { what, help, schema: INTEGER, expects: "a whole number", ...spelling, ...traits };
}

/** One of some words. */
export function choice<const Word extends string>(
  what: string,
  help: string,
  words: readonly Word[],
  traits?: OptionTraits,
): Option<Word> {
  const schema = { type: "string", enum: words };
  return {
    what,
    help,
    schema,
    expects: `one of ${words.join(", ")}`,
    placeholder: "name",
    ...traits,
  };
}

/** The option `architecture`: `auto`, or one of these. */
export function architecture<const Name extends string>(
  names: readonly Name[],
): Option<Name | "auto"> {
  const traits = { flag: "arch", default: "auto" };
  return choice("the architecture", "the structure", ["auto", ...names], traits);
}

/** Any text. */
export function text(what: string, help: string, traits?: OptionTraits): Option<string> {
  return {
    what,
    help,
    schema: { type: "string" },
    expects: "a text",
    placeholder: "text",
    ...traits,
  };
}

/** The file that a generator reads. */
export function file(help: string): Option<InputFile> {
  const strings = {
    name: { type: "string" },
    text: { type: "string" },
    base64: { type: "string" },
  };
  const oneOf = [{ required: ["text"] }, { required: ["base64"] }];
  return {
    ...{ what: "the file", help, isFile: true, isArgument: true },
    schema: { type: "object", properties: strings, additionalProperties: false, oneOf },
    expects: "its contents, as { name, text } or { name, base64 }",
    toValue: (given: FileContents) => ({
      name: given.name,
      source: "text" in given ? given.text : bytesOf(given.base64),
    }),
  };
}

/** A list, typed with commas or spaces between its items, in brackets or not. */
export function list<T>(item: Option<T>): Option<T[]> {
  const { fromText = String } = item;
  const itemsOf = (typed: string): string[] =>
    typed
      .trim()
      .replace(/^[[({]\s*|,?\s*[\])}]?$/g, "")
      .split(/\s*,\s*|\s+/);
  return {
    ...listOf(item),
    placeholder: "list",
    fromText: (typed) => itemsOf(typed).map((each) => fromText(each)),
  };
}

/** A list whose flag is given once for each item. */
export function repeated<T>(item: Option<T>): Option<T[]> {
  return { ...listOf(item), isRepeated: true };
}

/** The same option, which must be given. */
export function required<T>(option: Option<T>): Option<T> & { readonly isRequired: true } {
  return { ...option, isRequired: true };
}

/** The same option, which must be given, and on the command line by position. */
export function argument<T>(option: Option<T>): Option<T> & { readonly isRequired: true } {
  return required({ ...option, isArgument: true });
}

function listOf<T>(item: Option<T>): Option<T[]> {
  const { schema, expects, toValue = (plain: T) => plain } = item;
  return {
    ...item,
    schema: { type: "array", items: schema },
    expects: `a list, each item ${expects}`,
    toValue: (items: never[]) => items.map((each) => toValue(each)),
  };
}

function readInteger(typed: string): string {
  const plain = typed.trim().replace("\u2212", "-");
  if (/^[-+]?\d+$/.test(plain)) return plain.replace("+", "");
  throw new InputError(`${quote(typed)} is not a whole number`);
}

function readNumber(typed: string): number {
  if (typed.trim() !== "" && Number.isFinite(Number(typed))) return Number(typed);
  throw new InputError(`${quote(typed)} is not a number`);
}

function bytesOf(base64: string): Uint8Array {
  let letters: string;
  try {
    letters = atob(base64);
  } catch {
    throw new InputError("the file is not in base 64");
  }
  return new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
}
