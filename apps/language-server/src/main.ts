// The same file is the server and the thread that checks large programs for it.
import { parentPort, Worker } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node";
import { Checker, serveChecks } from "./checker.js";
import { serve } from "./server.js";

if (parentPort) serveChecks(parentPort);
else {
  const checker = new Checker(() => new Worker(new URL(import.meta.url)));
  serve(createConnection(process.stdin, process.stdout), checker);
}
