import { readFileSync } from "node:fs";
import { join } from "node:path";
import { AddressTable } from "@lutsmith/cascade";
import { expect, test } from "vitest";
import { lutsmith } from "../../../test-support/command.js";
import { inFolder } from "../../../test-support/tools.js";

const sample = (name: string) => join(import.meta.dirname, "../../../examples/inputs", name);

test.each([
  [["weighted-sum", "--weights", "-3,5,9"], { x: 3, sum: 5 }],
  [["weighted-sum", "--count", "9", "--threshold", "5"], { x: 9, y: 1 }],
  [["fir", sample("half-band.csv"), "--in-bits", "8"], { rst: 1, x: 8, y: 15 }],
  [["cascade", sample("days.csv")], { month: 4, leap: 1, days: 5 }],
])("%j has its ports", (args, widths) => {
  const run = inFolder({}, (folder) => lutsmith([...args, "--json"], folder));
  expect(run.status, run.stderr).toBe(0);
  const ports: { name: string; width: number }[] = JSON.parse(run.stdout).ports;
  expect(Object.fromEntries(ports.map(({ name, width }) => [name, width]))).toMatchObject(widths);
});

test("a reloadable bundle holds a table that the library can change", () => {
  inFolder({}, (folder) => {
    const run = lutsmith(
      [
        "address",
        sample("hosts.csv"),
        "--key-bits",
        "32",
        "--reloadable",
        "--name",
        "hosts",
        "--json",
      ],
      folder,
    );
    expect(JSON.parse(run.stdout).verification.method).toBe("proved");
    const table = AddressTable.load(readFileSync(join(folder, "out/hosts/hosts.table.json")));
    expect(table.addressOf(0xc6336407)).toBe(3);
    expect(table.add(0x0a000001, 5)?.address).toBe(6);
  });
});

test("a repeated key is bad input, with its line", () => {
  const run = inFolder({ "keys.txt": "7\n8\n7\n" }, (folder) =>
    lutsmith(["address", "keys.txt", "--key-bits", "8"], folder),
  );
  expect(run.status).toBe(2);
  expect(run.stderr).toMatch(/keys.txt, line 3.*line 1/);
});
