/** Replaces a file by a rename, so whatever happens it is either the old one or the new one. */

import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { setImmediate } from "node:timers/promises";
import { programError } from "@nonmono/syntax";

/** The signals that end a process, and leave it the time to clean up. */
const ENDINGS: readonly NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

export async function replaceFile(file: string, text: string | Buffer): Promise<void> {
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    if (old && !old.isFile()) throw new Error("it is no regular file");
    const target = old ? fs.realpathSync(file) : file;
    if (old) fs.accessSync(target, fs.constants.W_OK);

    await withTemporaryBeside(target, async (temporary) => {
      fs.writeFileSync(temporary, text, { flag: "wx", mode: old?.mode, flush: true });
      if (old) fs.chmodSync(temporary, old.mode);
      await hearSignals();
      fs.renameSync(temporary, target);
    });
  } catch (error) {
    const cause =
      error instanceof Error ? error.message.replace(/^E\w+: |, \w+( '.*)?$/g, "") : error;
    throw programError("unwritable-file", `cannot write ${file}: ${cause}; nothing has changed`);
  }
}

/** No file of that name is left, be it after an error or a signal. */
async function withTemporaryBeside(
  target: string,
  work: (temporary: string) => Promise<void>,
): Promise<void> {
  const temporary = join(dirname(target), `.${basename(target)}.${crypto.randomUUID()}`);
  const cleanUp = (): void => {
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
    for (const signal of ENDINGS) process.off(signal, end);
  };
  const end = (signal: NodeJS.Signals): void => {
    cleanUp();
    process.kill(process.pid, signal);
  };

  for (const signal of ENDINGS) process.on(signal, end);
  try {
    await work(temporary);
  } finally {
    cleanUp();
  }
}

/** The event loop looks for signals between two of these turns, but not always before the first. */
async function hearSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}
