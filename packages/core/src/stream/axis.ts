import {
  type Builder,
  type Format,
  module,
  type Module,
  type Port,
  type Signal,
  type Terminal,
  uint,
  type Values,
} from "@lutsmith/netlist";
import { IN_READY, IN_VALID, OUT_READY, OUT_VALID, payloadOf } from "./handshake.js";

/** A value within `s_axis_tdata` or `m_axis_tdata`. It starts on a byte, at bit `low`. */
export interface AxisField extends Port {
  readonly low: number;
}

const DATA = { in: "s_axis_tdata", out: "m_axis_tdata" } as const;
const AXIS_NAMES: Readonly<Record<string, string | undefined>> = {
  [IN_VALID]: "s_axis_tvalid",
  [IN_READY]: "s_axis_tready",
  [OUT_VALID]: "m_axis_tvalid",
  [OUT_READY]: "m_axis_tready",
};

/** The AXI4-Stream name of a handshake signal; any other name stays. */
export function axisName(name: string): string {
  return (Object.hasOwn(AXIS_NAMES, name) ? AXIS_NAMES[name] : undefined) ?? name;
}

function paddedWidth({ width }: Format): number {
  return 8 * Math.ceil(width / 8);
}

function fieldsOf(terminals: readonly Terminal[], direction: Port["direction"]): AxisField[] {
  let end = 0;
  return payloadOf(terminals).map(({ name, format }) => {
    const { width, signed, fractionBits } = format;
    end += paddedWidth(format);
    return { name, direction, width, signed, fractionBits, low: end - paddedWidth(format) };
  });
}

function packed(m: Builder, values: readonly Signal[]): Signal {
  const widened = (value: Signal): Signal =>
    value.extend({
      signed: value.signed,
      fractionBits: value.fractionBits,
      width: paddedWidth(value),
    });
  return m.concat(values.map(widened));
}

function unpacked(data: Signal, field: AxisField): Signal {
  return data.slice(field.low, field.width).reinterpret(field);
}

/** A ready/valid module with the ports of AXI4-Stream. */
export function toAxis(stream: Module): { module: Module; fields: AxisField[] } {
  const inputs = fieldsOf(stream.netlist.inputs, "in");
  const outputs = fieldsOf(stream.netlist.outputs, "out");
  const dataWidth = inputs.reduce((sum, field) => sum + paddedWidth(field), 0);
  const axis = module(stream.name, (m) => {
    const data = m.input(DATA.in, uint(dataWidth));
    const given = Object.fromEntries(inputs.map((field) => [field.name, unpacked(data, field)]));
    for (const name of [IN_VALID, OUT_READY]) given[name] = m.input(axisName(name), uint(1));
    const results = m.instance(stream, given, "");
    m.output(
      DATA.out,
      packed(
        m,
        outputs.map(({ name }) => results[name]),
      ),
    );
    for (const name of [OUT_VALID, IN_READY]) m.output(axisName(name), results[name]);
  });
  return { module: axis, fields: [...inputs, ...outputs] };
}

/** An AXI4-Stream module inside wires that give it plain ready/valid ports again. */
export function fromAxis(axis: Module, fields: readonly AxisField[]): Module {
  return module(axis.name, (m) => {
    const inputs = fields.filter(({ direction }) => direction === "in");
    const values = inputs.map((field) => m.input(field.name, field));
    const given: Record<string, Signal> = { [DATA.in]: packed(m, values) };
    for (const name of [IN_VALID, OUT_READY]) given[axisName(name)] = m.input(name, uint(1));
    const results = m.instance(axis, given, "");
    for (const name of [OUT_VALID, IN_READY]) m.output(name, results[axisName(name)]);
    for (const field of fields.filter(({ direction }) => direction === "out")) {
      m.output(field.name, unpacked(results[DATA.out], field));
    }
  });
}

/** The values of ready/valid ports, as the AXI4-Stream ports show them. */
export function axisValues(values: Values, fields: readonly AxisField[]): Values {
  const result: Record<string, bigint> = {};
  for (const [name, code] of Object.entries(values)) {
    const field = fields.find((each) => each.name === name);
    if (!field) {
      result[axisName(name)] = code;
      continue;
    }
    const port = DATA[field.direction];
    const bits = BigInt.asUintN(paddedWidth(field), code) << BigInt(field.low);
    result[port] = (port in result ? result[port] : 0n) | bits;
  }
  return result;
}
