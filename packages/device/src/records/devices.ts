import type { Target } from "./targets.js";
import type { Device } from "./device.js";

/** A block of so many bits at each width. Widths of 9, 18 and 36 use its parity bits too. */
function shapes(bits: number, widths: readonly number[]): [number, number][] {
  return widths.map((width) => [bits / 2 ** Math.floor(Math.log2(width)), width]);
}

// Yosys reads `rom_block` or `ram_block` before any vendor's attribute, and vendors ignore them.
const AMD = {
  rom: { block: { rom_style: "block" }, logic: { rom_block: "logic", rom_style: "distributed" } },
  ram: { block: { ram_style: "block" }, logic: { ram_style: "distributed" } },
};
const synplify = (smallRam: string): Device["ram"]["attributes"] => ({
  rom: {
    block: { rom_style: "block", syn_romstyle: "block_rom" },
    logic: { syn_romstyle: "logic" },
  },
  ram: {
    block: { ram_style: "block", syn_ramstyle: "block_ram" },
    logic: { syn_ramstyle: smallRam },
  },
});
const INTEL = {
  rom: {
    block: { rom_block: "block", romstyle: "M10K" },
    logic: { rom_block: "logic", romstyle: "logic" },
  },
  ram: {
    block: { ram_block: "block", ramstyle: "M10K" },
    logic: { ram_block: "logic", ramstyle: "logic" },
  },
};

/** Areas from the HX8K. Delays from nextpnr's results on it, with room for the longer wires of a large core. */
const ice40: Device = {
  ...{
    defaultMhz: 80,
    lutInputs: 4,
    flipFlopsPerLut: 1,
    selectorShare: 0.8,
    shiftBits: 0,
    lutRamWords: 0,
  },
  carry: { shares: "after", cellBits: 1 },
  ram: { shapes: shapes(4096, [2, 4, 8, 16]), area: 240, attributes: synplify("registers") },
  delays: {
    registerNs: 1.2,
    blockRamNs: 2.6,
    lutNs: 1.6,
    adderNs: 1.6,
    carryNs: 0.135,
    addressBitNs: 1.2,
    multiplierNs: 0,
  },
  synthesis: {
    script: (top) => `synth_ice40 -top ${top}`,
    cells: [
      [/^SB_LUT4$/, "luts", 1],
      [/^SB_CARRY$/, "carryBits", 1],
      [/^SB_DFF/, "flipFlops", 1],
      [/^SB_RAM40/, "blockRams", 1],
      [/^SB_MAC16$/, "dsps", 1],
    ],
    placer: { command: "nextpnr-ice40", device: "iCE40 HX8K", args: "--hx8k --package ct256" },
  },
};

const up5k: Device = {
  ...ice40,
  defaultMhz: 36,
  dsp: { widths: [16, 16], takesUnsigned: true, leastBits: 11, area: 660 },
  ram: { ...ice40.ram, area: 175 },
  delays: {
    registerNs: 3,
    blockRamNs: 4,
    lutNs: 4,
    adderNs: 4.8,
    carryNs: 0.36,
    addressBitNs: 2.8,
    multiplierNs: 14,
  },
  synthesis: {
    ...ice40.synthesis,
    script: (top) => `synth_ice40 -dsp -top ${top}`,
    placer: { command: "nextpnr-ice40", device: "iCE40 UP5K", args: "--up5k --package sg48" },
  },
};

/** Areas from the LFE5U-25F. */
const ecp5: Device = {
  ...{
    defaultMhz: 125,
    lutInputs: 4,
    flipFlopsPerLut: 1,
    selectorShare: 0.2,
    shiftBits: 0,
    lutRamWords: 11,
  },
  carry: { shares: "nothing", cellBits: 2 },
  dsp: { widths: [18, 18], takesUnsigned: true, leastBits: 4, area: 860 },
  ram: {
    shapes: shapes(16384, [1, 2, 4, 9, 18, 36]),
    area: 430,
    attributes: synplify("distributed"),
  },
  delays: {
    registerNs: 0.9,
    blockRamNs: 6,
    lutNs: 1.2,
    adderNs: 1.9,
    carryNs: 0.04,
    addressBitNs: 0.6,
    multiplierNs: 6,
  },
  synthesis: {
    script: (top) => `synth_ecp5 -top ${top}`,
    cells: [
      [/^LUT4$/, "luts", 1],
      [/^CCU2C$/, "luts", 2],
      [/^TRELLIS_DPR16X4$/, "luts", 6],
      [/^TRELLIS_FF$/, "flipFlops", 1],
      [/^(DP16KD|PDPW16KD)$/, "blockRams", 1],
      [/^MULT18X18D$/, "dsps", 1],
    ],
    placer: { command: "nextpnr-ecp5", device: "LFE5U-85F-6", args: "--85k --package CABGA381" },
  },
};

/** Areas from the XC7A35T. */
const XC7_DSP = { widths: [25, 18], takesUnsigned: false, leastBits: 9, area: 230 } as const;
const xc7: Device = {
  ...{
    defaultMhz: 200,
    lutInputs: 6,
    flipFlopsPerLut: 2,
    selectorShare: 0.1,
    shiftBits: 32,
    lutRamWords: 48,
  },
  carry: { shares: "before", cellBits: 4 },
  dsp: XC7_DSP,
  ram: { shapes: shapes(16384, [1, 2, 4, 9, 18, 36]), area: 210, attributes: AMD },
  delays: {
    registerNs: 0.7,
    blockRamNs: 2.3,
    lutNs: 0.7,
    adderNs: 1.2,
    carryNs: 0.03,
    addressBitNs: 0.35,
    multiplierNs: 3.8,
  },
  synthesis: {
    script: (top) => `synth_xilinx -family xc7 -flatten -noiopad -top ${top}`,
    cells: [
      [/^(LUT\d|INV|SRL16E|SRLC32E|RAM(32|64)X1S)$/, "luts", 1],
      [/^(RAM(32|64)X1D|RAM128X1S)$/, "luts", 2],
      [/^(RAM(32|64)M|RAM128X1D|RAM256X1S)$/, "luts", 4],
      [/^(RAM32M16|RAM64M8|RAM256X1D|RAM512X1S|RAM32X16DR8|RAM64X8SW)$/, "luts", 8],
      [/^CARRY4$/, "carryBits", 4],
      [/^CARRY8$/, "carryBits", 8],
      [/^FD[RSCP]E/, "flipFlops", 1],
      [/^RAMB18/, "blockRams", 1],
      [/^RAMB36/, "blockRams", 2],
      [/^DSP48/, "dsps", 1],
    ],
  },
};

/** Areas from the XCKU3P. */
const xcup: Device = {
  ...xc7,
  defaultMhz: 350,
  dsp: { widths: [27, 18], takesUnsigned: false, leastBits: 9, area: 120 },
  ram: { ...xc7.ram, area: 225 },
  delays: {
    registerNs: 0.4,
    blockRamNs: 1.2,
    lutNs: 0.4,
    adderNs: 0.65,
    carryNs: 0.012,
    addressBitNs: 0.2,
    multiplierNs: 2.3,
  },
  synthesis: {
    ...xc7.synthesis,
    script: (top) => `synth_xilinx -family xcup -flatten -noiopad -top ${top}`,
  },
};

/** Areas from the GW1NR-9. Yosys makes no DSP of a product here, so all are built in logic. */
const gowin: Device = {
  ...{
    defaultMhz: 60,
    lutInputs: 4,
    flipFlopsPerLut: 0.75,
    selectorShare: 0.1,
    shiftBits: 0,
    lutRamWords: 0,
  },
  carry: { shares: "nothing", cellBits: 1 },
  ram: {
    shapes: shapes(16384, [1, 2, 4, 9, 18, 36]),
    area: 330,
    attributes: synplify("registers"),
  },
  delays: {
    registerNs: 1.3,
    blockRamNs: 3.6,
    lutNs: 2,
    adderNs: 2.8,
    carryNs: 0.06,
    addressBitNs: 0.9,
    multiplierNs: 0,
  },
  synthesis: {
    script: (top) => `synth_gowin -noiopads -top ${top}`,
    cells: [
      [/^(LUT\d|ALU)$/, "luts", 1],
      [/^RAM16S/, "luts", 4],
      [/^DFF/, "flipFlops", 1],
      [/^(SP|DP|SDP)(X9)?B?$/, "blockRams", 1],
      [/^MULT/, "dsps", 1],
    ],
  },
};

/** Areas from the 5CEBA4, with two LUTs for each ALM and two 18-bit multipliers for each DSP block. */
const cyclonev: Device = {
  ...{
    defaultMhz: 150,
    lutInputs: 6,
    flipFlopsPerLut: 2,
    selectorShare: 0.7,
    shiftBits: 0,
    lutRamWords: 0,
  },
  carry: { shares: "nothing", cellBits: 1 },
  dsp: { widths: [18, 18], takesUnsigned: true, leastBits: 8, area: 280 },
  ram: {
    shapes: [
      [8192, 1],
      [4096, 2],
      [2048, 5],
      [1024, 10],
      [512, 20],
    ],
    area: 120,
    attributes: INTEL,
  },
  delays: {
    registerNs: 0.8,
    blockRamNs: 3,
    lutNs: 0.9,
    adderNs: 1.6,
    carryNs: 0.04,
    addressBitNs: 0.5,
    multiplierNs: 4.6,
  },
  synthesis: {
    script: (top) => `synth_intel_alm -family cyclonev -noiopad -noclkbuf -top ${top}`,
    cells: [
      [/^MISTRAL_(ALUT|NOT|MLAB)/, "luts", 1],
      [/^MISTRAL_FF$/, "flipFlops", 1],
      [/^MISTRAL_M10K$/, "blockRams", 1],
      [/^MISTRAL_MUL(9X9|18X18)$/, "dsps", 1],
      [/^MISTRAL_MUL27X27$/, "dsps", 2],
    ],
  },
};

/** Priced as xc7. Its multiplier fits every family's, and it is measured in plain LUTs. */
const generic: Device = {
  ...xc7,
  dsp: { ...XC7_DSP, widths: [18, 18] },
  delays: {
    registerNs: 0.8,
    blockRamNs: 1.8,
    lutNs: 0.6,
    adderNs: 0.9,
    carryNs: 0.03,
    addressBitNs: 0.3,
    multiplierNs: 3.6,
  },
  synthesis: {
    script: (top, lutInputs) =>
      `synth -flatten -top ${top} -nofsm -noabc; abc -lut ${lutInputs}; opt -fast`,
    cells: [
      [/^\$lut$/, "luts", 1],
      [/^\$_S?DFF/, "flipFlops", 1],
    ],
  },
};

export const DEVICES: Readonly<Record<Target, Device>> = {
  ice40,
  up5k,
  ecp5,
  xc7,
  xcup,
  gowin,
  cyclonev,
  generic,
};
