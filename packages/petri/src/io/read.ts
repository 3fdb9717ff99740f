import { type Source, textOf } from "@lutsmith/base";
import type { Net } from "../net.js";
import { type NetReadOptions, readPnml } from "./read-pnml.js";
import { readPnsf2 } from "./read-pnsf2.js";

/** Reads a net from PNML or PNSF2, whichever the text is. */
export function readNet(source: Source, options: NetReadOptions = {}): Net {
  const text = textOf(source, options.file);
  return text.trimStart().startsWith("<") ? readPnml(text, options) : readPnsf2(text, options);
}
