// The nodes of a DDDMP file. Ids count from 1, a negative id is a complement, and a node names its
// variable by its rank: its place among the support's variables from the top.
import { ParseError, quote } from "@lutsmith/base";
import type { Entry } from "./archive.js";
import type { Fail } from "./check-archive.js";
import { type Line, wordsOf } from "./dddmp-header.js";

// How a binary record gives a number. With the last code, 3, the distance is 1 and is not stored.
const TERMINAL = 0;
const ABSOLUTE = 1;
const RELATIVE = 2;

/** In binary mode a zero byte and a position in this list stand for a byte. */
const ESCAPED = [0x00, 0x0a, 0x0d, 0x1a];

export class Body {
  readonly nodes: Entry[] = [["false"]];
  /** By id. */
  private readonly references = [0];
  private readonly ranks = [0];

  constructor(
    private readonly support: readonly number[],
    private readonly file: string | undefined,
  ) {}

  referenceTo(id: number): number {
    return this.references[Math.abs(id)] ^ Number(id < 0);
  }

  /** A line holds an id, perhaps a remark, a rank, and the ids of the high and the low child. */
  readLine(line: Line): void {
    const fail = (problem: string): never => {
      throw new ParseError(problem, { file: this.file, line: line.number });
    };
    const id = this.references.length;
    const words = wordsOf(line);
    const [label, ...ends] = words.slice(-3);
    const isNode = words.length === 4 || words.length === 5;
    if (!isNode || words[0] !== String(id) || !ends.every((word) => /^-?\d+$/.test(word))) {
      fail(`expected node ${id} with its variable and two children, not ${quote(line.text)}`);
    }
    const [high, low] = ends.map(Number);
    if (high !== 0 || low !== 0) {
      if (!/^\d+$/.test(label)) fail(`expected the number of a variable, not ${quote(label)}`);
      this.addNode(Number(label), high, low, fail);
    } else if (/^[01TF]$/.test(label)) {
      this.addTerminal(label === "1" || label === "T");
    } else {
      fail(`expected a Boolean terminal, not ${quote(label)}; only BDDs are read`);
    }
  }

  /** Reads `count` binary records, and the `.end` after them. */
  readRecords(bytes: Uint8Array, count: number): void {
    const fail = (problem: string): never => {
      throw new ParseError(problem, { file: this.file });
    };
    let at = 0;
    const plain = (): number => bytes.at(at++) ?? fail("the file ends within its nodes");
    const byte = (): number =>
      plain() || (ESCAPED.at(plain()) ?? fail("a node has a wrong escape"));
    const integer = (): number => {
      for (let value = 0; ;) {
        const digit = byte();
        value = value * 128 + (digit >> 1);
        if (digit % 2 === 0) return value;
      }
    };
    for (let id = 1; id <= count; id++) this.readRecord(byte(), integer, fail);
    if (!/^\s*\.end/.test(String.fromCharCode(...bytes.subarray(at, at + 8)))) {
      fail(`expected .end after ${count} nodes`);
    }
  }

  /** The first byte has two bits for the rank, two for the high child, a sign, and two for the low. */
  private readRecord(codes: number, integer: () => number, fail: Fail): void {
    const id = this.references.length;
    const [rankCode, highCode, lowCode] = [(codes >> 5) & 3, (codes >> 3) & 3, codes & 3];
    if (rankCode === TERMINAL) {
      this.addTerminal(true);
      return;
    }
    const number = (code: number): number =>
      code === ABSOLUTE || code === RELATIVE ? integer() : 1;
    const child = (code: number): number =>
      code <= ABSOLUTE ? number(code) : Math.max(0, id - number(code));
    const given = number(rankCode);
    const [high, low] = [child(highCode), child(lowCode)];
    const rank =
      rankCode === ABSOLUTE ? given : Math.min(this.ranks[high], this.ranks[low]) - given;
    this.addNode(rank, high, codes & 4 ? -low : low, fail);
  }

  private addTerminal(value: boolean): void {
    this.references.push(Number(value));
    this.ranks.push(this.support.length);
  }

  private addNode(rank: number, high: number, low: number, fail: Fail): void {
    const id = this.references.length;
    for (const child of [high, low].map(Math.abs)) {
      if (child === 0 || child >= id)
        fail(`node ${id} refers to ${child}, which is no earlier node`);
    }
    if (rank < 0 || rank >= this.support.length) {
      fail(`node ${id} tests variable ${rank}, but the support has ${this.support.length}`);
    }
    if (rank >= Math.min(this.ranks[Math.abs(high)], this.ranks[Math.abs(low)])) {
      fail(`node ${id} is not above its children in the order`);
    }
    this.references.push(2 * this.nodes.length);
    this.ranks.push(rank);
    this.nodes.push(["bdd", this.support[rank], this.referenceTo(low), this.referenceTo(high)]);
  }
}
