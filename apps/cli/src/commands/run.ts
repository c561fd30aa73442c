import { runScript } from "@nonmono/toolkit";
import { type CommonFlags, jobOf, watchedJob } from "../flags.js";
import { report, statusOf, writeJson } from "../output.js";
import { Transcript } from "../transcript.js";

export interface RunFlags extends CommonFlags {
  readonly occursCheck: boolean;
}

export async function runCommand(files: readonly string[], flags: RunFlags): Promise<number> {
  return watchedJob(await jobOf(files, flags), async ({ program, options }) => {
    const transcript = new Transcript(flags.json ?? false);
    const { status, exhausted, stopped, diagnostics } = await runScript(program, {
      ...options,
      occursCheck: flags.occursCheck,
      onOutput: transcript.onOutput,
    });
    if (flags.json) await writeJson({ output: transcript.text, exhausted, stopped }, diagnostics);
    else report(diagnostics);
    return statusOf({ stopped }) || status;
  });
}
