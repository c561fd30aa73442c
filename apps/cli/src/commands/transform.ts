import { transformAsync } from "@nonmono/toolkit";
import { type CommonFlags, jobOf } from "../flags.js";
import { report, statusOf, write, writeJson } from "../output.js";
import { watched } from "../watch.js";

export interface TransformFlags extends CommonFlags {
  readonly query?: string;
  readonly trace?: boolean;
  readonly sequential?: boolean;
  readonly strong?: boolean;
}

export async function transformCommand(
  name: string,
  files: readonly string[],
  flags: TransformFlags,
): Promise<number> {
  const job = await jobOf(files, flags);
  const { text, program, stopped, diagnostics } = await watched((watching) =>
    transformAsync(job.program, name, {
      ...job.options,
      ...watching,
      goal: flags.query,
      trace: flags.trace,
      sequential: flags.sequential,
      strong: flags.strong,
    }),
  );
  if (flags.json) {
    const result = program ? { program: text } : { formulas: text.split("\n").slice(0, -1) };
    await writeJson({ transformation: name, ...result, stopped }, diagnostics);
  } else {
    await write(text);
    report(diagnostics);
  }
  return statusOf({ stopped });
}
