/** What a person who waits for a command expects: signs of life, and a Ctrl-C that loses nothing. */
import type { Options, Progress } from "@nonmono/core";
import { showStatus } from "./output.js";

/** Work that ends within this many milliseconds shows no progress. */
const PATIENCE = 1000;

type Watching = Pick<Options, "signal" | "onProgress">;

/** `work` must let the event loop turn, as `for await` does, or Ctrl-C is not heard. A second one kills. */
export async function watched<Result>(
  work: (options: Watching) => Promise<Result>,
): Promise<Result> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const start = performance.now();
  const onProgress = (progress: Progress): void => {
    const elapsed = performance.now() - start;
    if (elapsed > PATIENCE) showStatus(progressText(progress, elapsed));
  };

  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb";
  process.once("SIGINT", abort);
  try {
    return await work({
      signal: controller.signal,
      onProgress: isWatched ? onProgress : undefined,
    });
  } finally {
    process.off("SIGINT", abort);
    showStatus("");
  }
}

function progressText({ phase, atoms, found }: Progress, elapsed: number): string {
  const counts = [
    `${phase} for ${Math.floor(elapsed / 1000)} s`,
    ...(atoms > 0 ? [`${atoms.toLocaleString("en")} atoms and rules`] : []),
    ...(found > 0 ? [`${found.toLocaleString("en")} found`] : []),
  ];
  return `${counts.join(", ")}; Ctrl-C stops it`;
}
