import { readFileSync } from "node:fs";
import { format } from "@nonmono/format";
import { type Diagnostic, type Dialect, ProgramError } from "@nonmono/syntax";
import { Command } from "commander";
import { encodedLike } from "../encode.js";
import { count, dialectFlag } from "../flags.js";
import { readSource } from "../input.js";
import { report, STATUS, write, writeJson } from "../output.js";
import { replaceFile } from "../replace-file.js";

export interface FmtFlags {
  readonly check?: boolean;
  readonly width?: number;
  readonly dialect?: Dialect;
  readonly json?: boolean;
}

export function fmtUsage(): Command {
  return new Command("fmt")
    .description("format files in place")
    .argument("<file...>", "program files, or - to format standard input")
    .option("--check", "change nothing, and list the files that would change")
    .option("--width <n>", "the columns of a line, 0 for no limit (default: 100)", count)
    .addOption(dialectFlag())
    .option("--json", "print one JSON object");
}

/** A file with an error does not keep the others from being formatted. */
export async function fmtCommand(files: readonly string[], flags: FmtFlags): Promise<number> {
  const changed: string[] = [];
  const errors: Diagnostic[] = [];
  let piped: string | undefined;
  for (const name of new Set(files)) {
    try {
      const { file, text } = await readSource(name);
      const formatted = format(text, { file, dialect: flags.dialect, width: flags.width });
      if (name === "-" && !flags.check) piped = formatted;
      if (formatted === text) continue;
      if (name !== "-" && !flags.check)
        await replaceFile(file, encodedLike(readFileSync(file), formatted));
      changed.push(file);
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      errors.push(...error.diagnostics);
    }
  }

  if (flags.json) await writeJson({ changed, program: piped }, errors);
  else {
    await write(flags.check ? changed.map((file) => `${file}\n`).join("") : (piped ?? ""));
    report(errors);
  }
  if (errors.length > 0) return STATUS.badInput;
  return flags.check && changed.length > 0 ? STATUS.found : STATUS.ran;
}
