import { installAndBuild } from "./workspace.js";

installAndBuild({ types: process.argv.includes("--types") });
