/** From file names to a program. */
import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { buffer } from "node:stream/consumers";
import { decode } from "@nonmono/data";
import { isAspif, parseAspif } from "@nonmono/ground";
import {
  type Dialect,
  type Program,
  ProgramError,
  parse,
  programError,
  type Source,
} from "@nonmono/syntax";
import { hintForFile } from "./habits.js";

const STANDARD_INPUT = "-";

/** A string holds little more. */
const MOST_BYTES = 500e6;
const TOO_LARGE = "it is too large; split it into files of under 500 MB";

const CAUSES: ReadonlyMap<unknown, string> = new Map([
  ["ENOENT", "there is no such file"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
]);

export async function readProgram(
  names: readonly string[],
  dialect: Dialect | undefined,
): Promise<{ program: Program; sources: Source[] }> {
  const files = new Files();
  const sources = new Set<Source>();
  for (const name of new Set(names)) sources.add(await readSource(name, files));
  return { program: programOf([...sources], dialect, files), sources: [...sources] };
}

export async function readSource(name: string, files: Files = new Files()): Promise<Source> {
  if (name !== STANDARD_INPUT) return files.read(name);
  return sourceOf("<stdin>", await buffer(process.stdin));
}

function sourceOf(file: string, bytes: Buffer): Source {
  if (bytes.length > MOST_BYTES) throw unreadable(file, TOO_LARGE);
  const text = decode(bytes);
  if (text.includes("\0")) throw unreadable(file, "it is not text; save it as UTF-8");
  return { file, text };
}

function unreadable(file: string, cause: string): ProgramError {
  return programError(
    "unreadable-file",
    `cannot read ${file}: ${cause}`,
    undefined,
    hintForFile(file),
  );
}

export function programOf(
  sources: readonly Source[],
  dialect: Dialect | undefined,
  files: Files,
): Program {
  const ground = sources.find(({ text }) => isAspif(text));
  if (!ground) return parseFiles(sources, dialect, files);
  if (sources.length > 1) {
    throw programError("usage", `${ground.file} is aspif, which cannot be joined with other files`);
  }
  return parseAspif(ground.text, { file: ground.file });
}

function parseFiles(
  sources: readonly Source[],
  dialect: Dialect | undefined,
  files: Files,
): Program {
  try {
    return parse(sources, { dialect, include: (path, from) => files.include(path, from) });
  } catch (error) {
    const faulty =
      error instanceof ProgramError ? error.diagnostics[0].place?.source.file : undefined;
    if (!faulty || !/\.(csv|tsv|json|ndjson|jsonl)$/i.test(faulty)) throw error;
    throw programError(
      "usage",
      `${faulty} is a table, not a program`,
      undefined,
      `write --facts ${faulty}`,
    );
  }
}

/** Gives one source for each file, under whichever of its names it is asked for. */
export class Files {
  readonly #byRealPath = new Map<string, Source>();
  readonly #byName = new Map<string, Source>();

  read(file: string): Source {
    try {
      const known = this.#byName.get(file);
      if (known) return known;
      const stats = statSync(file);
      if (stats.size > MOST_BYTES) throw unreadable(file, TOO_LARGE);
      // A pipe, as from a shell's `<(…)`, has no real path.
      const path = stats.isFile() ? realpathSync(file) : file;
      const source = this.#byRealPath.get(path) ?? sourceOf(file, readFileSync(file));
      this.#byRealPath.set(path, source);
      this.#byName.set(file, source);
      return source;
    } catch (error) {
      if (!(error instanceof Error) || error instanceof ProgramError) throw error;
      throw unreadable(file, ("code" in error && CAUSES.get(error.code)) || error.message);
    }
  }

  /** Like clingo, looks in the working folder first and then beside the including file. */
  include(path: string, from: Source): Source | undefined {
    const candidates = isAbsolute(path) ? [path] : [path, join(dirname(from.file), path)];
    const found = candidates.find((candidate) => existsSync(candidate));
    return found === undefined ? undefined : this.read(found);
  }
}
