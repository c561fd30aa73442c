/**
 * Holds the worker's code, so that a new worker needs no server. The page could hold it too, but
 * a worker made from memory inherits its maker's security policy, and the page's forbids the code
 * that the engines generate.
 */
import type { FromKeeper, FromWorker, ToKeeper } from "../report.js";
import Engines from "./main.ts?worker&inline";

let ended = 0;
let worker = spawn(ended);

addEventListener("message", ({ data }: MessageEvent<ToKeeper>) => {
  if (data.kind !== "end") return worker.postMessage(data);
  worker.terminate();
  worker = spawn(++ended);
});

function spawn(generation: number): Worker {
  const send = (message: FromKeeper["message"]): void => postMessage({ generation, message });
  const made = new Engines();
  made.addEventListener("message", ({ data }: MessageEvent<FromWorker>) => send(data));
  made.addEventListener("error", (event) => {
    event.preventDefault();
    send({ kind: "crash", cause: event.message });
  });
  return made;
}
