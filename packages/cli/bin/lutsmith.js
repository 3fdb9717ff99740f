#!/usr/bin/env node
// This file is committed, so that npm can link the command before anything is built.
import { main } from "../dist/index.js";

process.exitCode = await main(process.argv.slice(2));
