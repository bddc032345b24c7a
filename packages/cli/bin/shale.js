#!/usr/bin/env node
import { runCli } from "../dist/index.js";

// A served module may leave timers or sockets behind, so the process does not wait for them.
process.exit(await runCli(process.argv.slice(2)));
