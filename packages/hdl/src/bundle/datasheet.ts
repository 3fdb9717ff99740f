import type { Core } from "@lutsmith/core";
import { type Format, type Port, type Range, rangeOf } from "@lutsmith/netlist";
import { describeFormat } from "@lutsmith/netlist/internal";
import { shortNumber } from "../draw/axes.js";
import { tag, textTag } from "../draw/markup.js";
import { document, figures, section, table } from "../draw/page.js";
import { blockDiagram } from "./block-diagram.js";
import { describeReport, grouped } from "./describe.js";
import { methodText, portRole, timingText } from "./explain.js";
import type { Report } from "./report.js";

type Facts = readonly (readonly [label: string, text: string])[];

/** A longer list of ports or tables is cut short; `report.json` has them all. */
const MAX_ROWS = 64;

/** `report.html`: a datasheet in one file, which loads nothing and runs no script. */
export async function datasheet(core: Core, report: Report): Promise<string> {
  const facts = describeReport(report);
  const only = (...labels: string[]): Facts => facts.filter(([label]) => labels.includes(label));
  const pictures = core.pictures?.() ?? [];
  const notes = report.notes.map((note) => textTag("p", note));
  const timing = only("latency", "interface", "clock", "Fmax");
  const checks = only("worst error", "verified");
  const resources = facts.filter((fact) => ![...timing, ...checks].includes(fact));
  return document({ title: report.top, summary: report.summary }, [
    list("tiles", headlines(report)),
    section("Ports", portTable(core, report), axisTable(core, report), ...notes),
    pictures.length > 0 ? section("Behaviour", await figures(pictures)) : "",
    columns(
      section("Timing", list("facts", timing), textTag("p", timingText(report))),
      section("Verification", list("facts", checks), textTag("p", methodText(report))),
    ),
    columns(
      section("Resources", list("facts", resources), resourceNote(report), memoryTable(report)),
      section("Block diagram", await figures([blockDiagram(core.datapath ?? core.module)])),
    ),
    section("Using it", ...usage(report)),
  ]);
}

function columns(...sections: string[]): string {
  return tag("div", { class: "columns" }, ...sections);
}

function list(style: "tiles" | "facts", facts: Facts): string {
  const items = facts.map(([label, text]) => textTag("dt", label) + textTag("dd", text));
  const wrapped = style === "tiles" ? items.map((item) => tag("div", {}, item)) : items;
  return tag("dl", { class: style }, wrapped.join("\n"));
}

function headlines(report: Report): Facts {
  const { timing, clock, synthesis, verification } = report;
  const tiles: (Facts[number] | undefined)[] = [
    ["Architecture", report.architecture],
    ["Latency", `${timing.latency} ${timing.latency === 1 ? "cycle" : "cycles"}`],
    synthesis?.timing
      ? ["Fmax, measured", `${synthesis.timing.fmaxMhz} MHz`]
      : clock && ["Clock, estimated", `${clock.estimatedMhz} MHz`],
    synthesis && ["LUTs, measured", grouped(synthesis.luts)],
    ["Memory", `${grouped(report.memoryBits)} bits`],
    ["Verification", verification.method],
  ];
  return tiles.filter((tile) => tile !== undefined);
}

function shortTable(heads: readonly string[], rows: readonly (string | number)[][]): string {
  if (rows.length === 0) return "";
  const rest = rows.length - MAX_ROWS;
  const note = rest > 0 ? textTag("p", `${grouped(rest)} more are in report.json.`) : "";
  return table({ heads, rows: rows.slice(0, MAX_ROWS) }) + note;
}

function portTable(core: Core, report: Report): string {
  const rows = report.ports.map((port) => [
    port.name,
    port.direction,
    describeFormat(port),
    portRole(port.name, report) ?? valuesOf(core, port),
  ]);
  const key =
    "ufixed(i, f) has i integer and f fraction bits; sfixed is two's complement, and i includes the sign.";
  const hasFractions = [...report.ports, ...(report.timing.axis ?? [])].some(
    ({ fractionBits }) => fractionBits !== 0,
  );
  return (
    shortTable(["Port", "Way", "Format", "Values"], rows) +
    (hasFractions ? textTag("p", key, { class: "key" }) : "")
  );
}

function axisTable(core: Core, { timing }: Report): string {
  const rows = (timing.axis ?? []).map((field) => [
    field.name,
    `${field.direction === "in" ? "s" : "m"}_axis_tdata[${field.low + field.width - 1}:${field.low}]`,
    describeFormat(field),
    valuesOf(core, field),
  ]);
  return shortTable(["Value", "Place", "Format", "Values"], rows);
}

function valuesOf({ specification: { ranges = {} } }: Core, port: Port): string {
  const isLimited = port.direction === "in" && Object.hasOwn(ranges, port.name);
  return describeRange(isLimited ? ranges[port.name] : rangeOf(port), port);
}

function describeRange({ min, max }: Range, { width, fractionBits }: Format): string {
  if (width > 53) return `${width}-bit ${min < 0n ? "signed" : "unsigned"} code`;
  const step = 2 ** -fractionBits;
  const ends = [min, max].map((code) =>
    fractionBits === 0
      ? grouped(code).replace("-", "−")
      : shortNumber(Number(code) * step, Math.min(step / 10, 1e-4)),
  );
  const steps = fractionBits === 0 ? "" : ` in steps of 2^${-fractionBits}`.replace("-", "−");
  return `${ends.join(" to ")}${steps}`;
}

function resourceNote({ registerBits, synthesis }: Report): string {
  const counted = `The netlist has ${grouped(registerBits)} register bits before synthesis.`;
  const more = synthesis ? "" : " Add --synth to the command for LUT, block RAM and DSP counts.";
  return textTag("p", counted + more);
}

function memoryTable({ memories }: Report): string {
  const rows = memories.map(({ name, words, width }) => [name, words, width, words * width]);
  return shortTable(["Table", "Words", "Width", "Bits"], rows);
}

function usage({ top, command }: Report): string[] {
  const step = (text: string, code: string): string => textTag("p", text) + textTag("pre", code);
  return [
    command === undefined ? "" : step("To make this bundle again:", command),
    step(
      "To run its testbenches, in the bundle's folder:",
      `iverilog -o tb ${top}.v ${top}_tb.v && vvp tb\n` +
        `ghdl -a --std=08 ${top}.vhd ${top}_tb.vhd && ghdl --elab-run --std=08 ${top}_tb`,
    ),
    list("facts", [
      ["Sources", `${top}.v (Verilog-2005) or ${top}.vhd (VHDL-2008)`],
      ["Instances", `${top}.veo and ${top}.vho, to paste`],
      ["Models", `${top}_model.c and ${top}_model.py, bit for bit`],
      ["FuseSoC", `${top}.core`],
    ]),
  ];
}
