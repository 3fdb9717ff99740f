import {
  CORE_OPTIONS,
  type Generator,
  type JsonSchema,
  type Option,
} from "@lutsmith/core/describe";
import * as packages from "./list.js";

/** Every generator. None has loaded its code. */
export const GENERATORS: readonly Generator[] = Object.values(packages).flat();

/** An option of one generator, as front ends show it. */
export interface Field extends Option {
  /** Its name in a request, which is also its flag. */
  readonly name: string;
  /** Its name in the generator's own function. */
  readonly key: string;
  /** Whether every generator has it. */
  readonly isShared: boolean;
  /** False for one that is accepted, but does nothing here. */
  readonly applies: boolean;
}

/** A generator's own options, and then those that all take. */
export function fieldsOf({ options, ignores = [] }: Generator): Field[] {
  return Object.entries<Option>({ ...options, ...CORE_OPTIONS }).map(([key, option]) => {
    const isShared = key in CORE_OPTIONS;
    const hasOneStructure = key === "architecture" && (option.schema.enum as string[]).length <= 2;
    const isIgnored = isShared && (ignores as readonly string[]).includes(key);
    const structures = option.architectures?.filter((each) => each !== "auto").join(", ");
    return {
      ...option,
      help: structures ? `for ${structures}: ${option.help}` : option.help,
      name: option.flag ?? key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
      ...{ key, isShared, applies: !hasOneStructure && !isIgnored },
    };
  });
}

/** The options that apply to a generator's requests, as a JSON Schema. */
export function schemaOf(generator: Generator): JsonSchema {
  const fields = fieldsOf(generator).filter(({ applies }) => applies);
  const nameOf = (key: string): string => fields.find((field) => field.key === key)?.name ?? key;
  const needing = fields.flatMap(({ name, needs }) =>
    needs ? [[name, needs.map(nameOf)] as const] : [],
  );
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    type: "object",
    properties: Object.fromEntries(fields.map((field) => [field.name, propertyOf(field)])),
    required: fields.filter(({ isRequired }) => isRequired).map(({ name }) => name),
    ...(needing.length > 0 && { dependentRequired: Object.fromEntries(needing) }),
    ...(generator.oneOf && { oneOf: generator.oneOf.map((key) => ({ required: [nameOf(key)] })) }),
  };
}

/** A list may also be given as its one item, and a list or an object as its flag's text. */
function propertyOf({ schema, help, default: fallback, fromText, isArgument }: Field): JsonSchema {
  const item = (schema.items ?? schema) as JsonSchema;
  const takesText = fromText && (schema.type === "array" || item.type === "object");
  const one = takesText ? { anyOf: [item, { type: "string" }] } : item;
  return {
    description: help,
    ...(schema.type === "array" ? { anyOf: [{ ...schema, items: one }, one] } : one),
    ...(fallback !== undefined && { default: fallback }),
    ...(isArgument && { "x-argument": true }),
  };
}
