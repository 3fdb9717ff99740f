#!/usr/bin/env node
// The command, for a project that installs this repository from git.
await import(import.meta.resolve("lutsmith/bin/lutsmith.js"));
