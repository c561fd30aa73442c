import { groundAsync } from "@nonmono/ground";
import { type CommonFlags, jobOf } from "../flags.js";
import { report, STATUS, write, writeJson } from "../output.js";
import { watched } from "../watch.js";

export interface GroundFlags extends CommonFlags {
  readonly aspif?: boolean;
}

export async function groundCommand(files: readonly string[], flags: GroundFlags): Promise<number> {
  const { program, options } = await jobOf(files, flags);
  const grounded = await watched((watching) => groundAsync(program, { ...options, ...watching }));
  const text = flags.aspif ? grounded.toAspif() : grounded.toText();
  if (flags.json) await writeJson({ program: text }, grounded.diagnostics);
  else {
    await write(text);
    report(grounded.diagnostics);
  }
  return STATUS.ran;
}
