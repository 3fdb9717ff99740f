import { quote, type ReadOptions } from "@lutsmith/base";
import { KEY_FORMATS } from "../options.js";
import { faultAt, type Field, unsignedOf } from "./rows.js";

/**
 * How keys are written. `decimal` allows `0x`, `0b` and Verilog literals. A `word` is its UTF-8 bytes
 * and `letters` are five bits each (a is 1); in both, the last one is lowest.
 */
export type KeyFormat = (typeof KEY_FORMATS)[number];

interface Notation {
  readonly name: string;
  readonly read: (text: string) => bigint | undefined;
  /** The width that the spelling implies. */
  readonly bits: (text: string) => number;
}

const MAC = /^[\da-f]{1,2}([:-])[\da-f]{1,2}(\1[\da-f]{1,2}){4}$|^[\da-f]{4}(\.[\da-f]{4}){2}$/i;
const IPV4 = /^\d{1,3}(\.\d{1,3}){3}(\/32)?$/;

const packed = (items: readonly number[], bits: number): bigint =>
  items.reduce((code, item) => (code << BigInt(bits)) | BigInt(item), 0n);
const bytesOf = (text: string): number[] => [...new TextEncoder().encode(text.normalize("NFC"))];
const digitsOf = (text: string, prefix: RegExp): string =>
  text.replace(prefix, "").replaceAll("_", "");

export const NOTATIONS: Readonly<Record<KeyFormat, Notation>> = {
  decimal: { name: "a whole number", read: unsignedOf, bits: () => 1 },
  hex: {
    name: "a hexadecimal number",
    read: (text) => unsignedOf(`0x${text.replace(/^0x/i, "")}`),
    bits: (text) => 4 * digitsOf(text, /^0x/i).length,
  },
  binary: {
    name: "a binary number",
    read: (text) => unsignedOf(`0b${text.replace(/^0b/i, "")}`),
    bits: (text) => digitsOf(text, /^0b/i).length,
  },
  ipv4: {
    name: "an IPv4 address",
    read(text) {
      const bytes = text.split("/")[0].split(".").map(Number);
      return IPV4.test(text) && bytes.every((byte) => byte < 256) ? packed(bytes, 8) : undefined;
    },
    bits: () => 32,
  },
  ipv6: { name: "an IPv6 address", read: ipv6Of, bits: () => 128 },
  mac: {
    name: "a MAC address",
    read(text) {
      if (!MAC.test(text)) return /^[\da-f]{12}$/i.test(text) ? BigInt(`0x${text}`) : undefined;
      const groups = text.split(/[:.-]/).map((group) => parseInt(group, 16));
      return packed(groups, 48 / groups.length);
    },
    bits: () => 48,
  },
  word: {
    name: "a word",
    read: (text) => (text === "" ? undefined : packed(bytesOf(text), 8)),
    bits: (text) => 8 * bytesOf(text).length,
  },
  letters: {
    name: "letters from a to z",
    read: (text) =>
      /^[a-z]+$/i.test(text)
        ? packed(
            bytesOf(text).map((byte) => byte & 31),
            5,
          )
        : undefined,
    bits: (text) => 5 * text.length,
  },
};

/** The URL parser checks an address, and writes a dotted ending in hexadecimal. */
function ipv6Of(text: string): bigint | undefined {
  const address = /^[\da-f:.]+(?=(\/128)?$)/i.exec(text)?.[0];
  if (address === undefined || !URL.canParse(`http://[${address}]`)) return undefined;
  const [head, tail = []] = new URL(`http://[${address}]`).hostname
    .slice(1, -1)
    .split("::")
    .map((half) => (half.match(/[^:]+/g) ?? []).map((group) => parseInt(group, 16)));
  return (packed(head, 16) << BigInt(128 - 16 * head.length)) | packed(tail, 16);
}

/** The format of most fields, so that a mistyped one is an error and does not make words of all. */
export function detectFormat(
  fields: readonly Field[],
  what: "key" | "value",
  options: ReadOptions & { readonly keyBits?: number | undefined },
): KeyFormat {
  const texts = fields.map(({ text }) => text);
  const countOf = (pattern: RegExp): number => texts.filter((text) => pattern.test(text)).length;
  const isUsual = (pattern: RegExp): boolean => 2 * countOf(pattern) >= texts.length;
  const unclear = (field: Field, readings: string): Error =>
    faultAt(field, options, `${quote(field.text)} may be ${readings}; give --${what}-format`);
  if (isUsual(/^[\da-f:]*::[\da-f:.]*(\/\d+)?$|^(?=.*[\da-f]{3})([\da-f]{1,4}:){7}/i))
    return "ipv6";
  if (isUsual(/^\d*'[bodh]\w+$/i)) return "decimal";
  if (isUsual(/^[\da-f]{1,2}([:-][\da-f]{1,2}){3,}$|^[\da-f]{4}(\.[\da-f]{4}){2}$/i)) return "mac";
  if (isUsual(/^\d+(\.\d+){2,}(\/\d+)?$/)) return "ipv4";
  if (countOf(/^[a-f]+$/i) === texts.length)
    throw unclear(fields[0], "a word or a hexadecimal number");
  if (!isUsual(/^(0x[\da-f_]+|[-+]?[\da-f_.,]*\d[\da-f_.,+]*)$/i)) return "word";
  const bare = fields.filter(({ text }) => /^[\da-f_]+$/i.test(text) && !/^0b[01_]+$/.test(text));
  const lettered = bare.filter(({ text }) => /[a-f]/i.test(text));
  const isEven = texts.every((text) => text.length === texts[0].length);
  if (lettered.length > 0) {
    // One letter among many decimal numbers is more likely a slip.
    if (isEven || 4 * lettered.length >= bare.length) return "hex";
    throw unclear(lettered[0], "a slip among decimal numbers, or hexadecimal like all the others");
  }
  const isPadded = bare.some(({ text }) => /^0./.test(text));
  const { length } = texts[0];
  if (
    isEven &&
    length > 1 &&
    countOf(/^[01]+$/) === texts.length &&
    (options.keyBits === undefined ? isPadded : options.keyBits === length)
  ) {
    return "binary";
  }
  if (isPadded)
    throw unclear(
      bare.find(({ text }) => /^0./.test(text)) ?? fields[0],
      "decimal, hexadecimal or binary",
    );
  return "decimal";
}
