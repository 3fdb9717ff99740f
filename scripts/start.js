import { installAndBuild } from "./workspace.js";

installAndBuild();
// npm moves to the workspace root; paths in the arguments mean the folder that the user was in.
process.chdir(process.env.INIT_CWD ?? ".");
await import(new URL("../packages/cli/bin/lutsmith.js", import.meta.url).href);
