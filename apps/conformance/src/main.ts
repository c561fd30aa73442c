// The bundle has one entry, which the worker threads load as well.
import { isMainThread } from "node:worker_threads";
import { command } from "./command.js";
import { serve } from "./worker.js";

if (isMainThread) process.exitCode = await command(new URL(import.meta.url));
else await serve();
