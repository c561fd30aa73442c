import { existsSync, readFileSync } from "node:fs";
import { typesOf } from "@nonmono/data";
import type { Dialect } from "@nonmono/syntax";
import { Command } from "commander";
import { dialectFlag } from "../flags.js";
import { readProgram } from "../input.js";
import { STATUS, write, writeJson } from "../output.js";
import { replaceFile } from "../replace-file.js";

export interface TypesFlags {
  readonly dialect?: Dialect;
  readonly json?: boolean;
}

export function typesUsage(): Command {
  return new Command("types")
    .description("write TypeScript for the declarations, beside each file")
    .argument("<file...>", "program files, or - to print those of standard input")
    .addOption(dialectFlag())
    .option("--json", "print one JSON object");
}

/** Each file is a module, and so a program of its own. */
export async function typesCommand(files: readonly string[], flags: TypesFlags): Promise<number> {
  const texts = new Map<string, string>();
  for (const name of new Set(files))
    texts.set(name, typesOf((await readProgram([name], flags.dialect)).program));

  const written: string[] = [];
  for (const [name, text] of texts) {
    if (name === "-") continue;
    const file = `${name}.d.ts`;
    // A new time would make every watcher compile again.
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) await replaceFile(file, text);
    written.push(file);
  }
  if (flags.json) await writeJson({ files: written, types: texts.get("-") }, []);
  else await write(written.map((file) => `${file}\n`).join("") + (texts.get("-") ?? ""));
  return STATUS.ran;
}
