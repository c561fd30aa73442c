// The bundle has one entry, which the worker threads load as well.
import { setFlagsFromString } from "node:v8";
import { isMainThread } from "node:worker_threads";
import { command } from "./command.js";
import { serve } from "./worker.js";

if (isMainThread) {
  // Each thread compiles every engine, for tiny inputs. Inlining costs more there than it saves.
  setFlagsFromString("--no-turbo-inlining");
  process.exitCode = await command(new URL(import.meta.url));
} else {
  await serve();
}
