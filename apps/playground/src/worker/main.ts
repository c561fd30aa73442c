/** The worker's entry. It gets one job at a time. */
import type { FromWorker, ToWorker } from "../report.js";
import { reportOn } from "./run.js";

let running = new AbortController();

function send(message: FromWorker): void {
  postMessage(message);
}

addEventListener("message", async ({ data }: MessageEvent<ToWorker>) => {
  if (data.kind === "stop") return running.abort();

  running = new AbortController();
  const report = await reportOn(data.job, {
    signal: running.signal,
    onProgress: (progress) => send({ kind: "progress", progress }),
  });
  send({ kind: "report", report });
});
