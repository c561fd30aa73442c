/** The lines typed in earlier sessions. A history that cannot be kept is no reason to stop. */
import { appendFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

export const HISTORY_SIZE = 1000;

/** Undefined where the user wants none. */
export function historyFile(env: NodeJS.ProcessEnv = process.env): string | undefined {
  if (env.NONMONO_HISTORY !== undefined) return env.NONMONO_HISTORY || undefined;
  const state = env.XDG_STATE_HOME || env.LOCALAPPDATA || join(homedir(), ".local", "state");
  return join(state, "nonmono", "history");
}

export class History {
  readonly #file: string | undefined;

  constructor(file: string | undefined) {
    this.#file = file;
  }

  /** The newest first. */
  load(): string[] {
    let lines: string[] = [];
    this.#try((file) => {
      lines = readFileSync(file, "utf8")
        .split("\n")
        .filter((line) => line !== "");
      if (lines.length > 2 * HISTORY_SIZE)
        writeFileSync(file, `${lines.slice(-HISTORY_SIZE).join("\n")}\n`);
    });
    return lines.slice(-HISTORY_SIZE).reverse();
  }

  /** Appends at once, so that neither a crash nor a second session loses it. */
  add(line: string): void {
    if (line.trim() === "") return;
    this.#try((file) => {
      mkdirSync(dirname(file), { recursive: true });
      appendFileSync(file, `${line}\n`, { mode: 0o600 });
    });
  }

  #try(act: (file: string) => void): void {
    try {
      if (this.#file) act(this.#file);
    } catch (error) {
      if (!(error instanceof Error && "code" in error)) throw error;
    }
  }
}
