// Loaded before the command: at the rename numbered STALL_AT it dies, fails, or waits for a file.
import fs from "node:fs";

const { STALL_AT, STALL_BY } = process.env;
const rename = fs.renameSync;
let count = 0;
fs.renameSync = (from, to) => {
  if (++count === Number(STALL_AT)) {
    if (STALL_BY === "dying") process.kill(process.pid, "SIGKILL");
    if (STALL_BY === "failing") rename("no such file", to);
    fs.writeSync(2, "stalled\n");
    while (!fs.existsSync(STALL_BY))
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  rename(from, to);
};
