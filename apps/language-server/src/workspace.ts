/** The files as the editor has them or else the disk, and the programs that `#include` makes of them. */
import { type Dirent, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decode } from "@nonmono/data";
import {
  type Dialect,
  dialectOf,
  type PartialProgram,
  parsePartial,
  type Source,
} from "@nonmono/syntax";
import type { TextDocument } from "vscode-languageserver-textdocument";

/** A file that no other includes, with all that it includes. */
export interface Unit extends PartialProgram {
  /** The root comes first. */
  readonly sources: readonly Source[];
  /** The file that each `#include` has found. */
  readonly inclusions: readonly (readonly [from: string, path: string, file: string])[];
}

const INCLUDE = /#include\s*"([^"\r\n]*)"/g;
const ASP_FILE = /\.(lp|asp|clingo)$/i;
/** Of the search for the files that include another. A home folder may be open, and a file may hold data. */
const MOST_FOLDERS = 2000;
const MOST_SEARCHED_BYTES = 2_000_000;

const LANGUAGES: ReadonlyMap<string, Dialect> = new Map([
  ["asp", "asp"],
  ["clingo", "asp"],
  ["datalog", "datalog"],
  ["prolog", "prolog"],
]);

/** A file is known by its path, and a text that has none by its URI. */
export function fileOf(uri: string): string {
  return uri.startsWith("file:") ? fileURLToPath(uri) : uri;
}

export class Workspace {
  folders: readonly string[] = [];
  readonly #open = new Map<string, { document: TextDocument; source: Source }>();
  readonly #onDisk = new Map<string, { stamp: string; source: Source }>();
  /** The files that each one includes. Undefined until it is asked for. */
  #included: Map<string, string[]> | undefined;
  readonly #units = new Map<string, Unit>();

  get openFiles(): string[] {
    return [...this.#open.keys()];
  }

  update(document: TextDocument): void {
    const file = fileOf(document.uri);
    const source = { file, text: document.getText() };
    if (!this.#open.has(file)) this.#included = undefined;
    this.#open.set(file, { document, source });
    this.#included?.set(file, this.#includedBy(source));
  }

  close(file: string): void {
    this.#open.delete(file);
    this.rescan();
  }

  /** For when files may have come, gone or changed on the disk. */
  rescan(): void {
    this.#included = undefined;
    this.#units.clear();
  }

  uriOf(file: string): string {
    return (
      this.#open.get(file)?.document.uri ?? (isAbsolute(file) ? pathToFileURL(file).href : file)
    );
  }

  versionOf(file: string): number | undefined {
    return this.#open.get(file)?.document.version;
  }

  /** An extension of ours wins over the editor's guess, which for `.pl` is often Perl. */
  dialectOf(file: string): Dialect {
    if (/\.(lp|dl|pl|pro)$/i.test(file)) return dialectOf(file);
    return LANGUAGES.get(this.#open.get(file)?.document.languageId ?? "") ?? dialectOf(file);
  }

  /** The same object for as long as the text stays the same. */
  source(file: string): Source | undefined {
    const open = this.#open.get(file);
    if (open) return open.source;
    try {
      const stats = statSync(file);
      if (!stats.isFile()) return undefined;
      const stamp = `${stats.mtimeMs} ${stats.size}`;
      if (this.#onDisk.get(file)?.stamp !== stamp) {
        this.#onDisk.set(file, { stamp, source: { file, text: decode(readFileSync(file)) } });
      }
      return this.#onDisk.get(file)?.source;
    } catch {
      return undefined;
    }
  }

  /** Like the command, looks in the project's folder first and then beside the including file. */
  include(path: string, from: Source): Source | undefined {
    const own = this.folders.filter((folder) => from.file.startsWith(folder));
    for (const folder of [...own, dirname(from.file)]) {
      const source = this.source(resolve(folder, path));
      if (source) return source;
    }
    return undefined;
  }

  /** The outermost files that include one, or else itself. */
  rootsOf(file: string): string[] {
    if (this.dialectOf(file) !== "asp") return [file];
    this.#included ??= this.#search();
    const edges = [...this.#included];
    const includersOf = (inner: string): string[] =>
      edges.flatMap(([outer, files]) => (outer !== inner && files.includes(inner) ? outer : []));
    const above = new Set([file]);
    for (const each of above) for (const outer of includersOf(each)) above.add(outer);
    const roots = [...above].filter((each) => includersOf(each).length === 0).sort();
    return roots.length > 0 ? roots : [file];
  }

  /** The programs that a file is part of. A commented `#include` only seems to make it one. */
  unitsOf(file: string): Unit[] {
    const units = this.rootsOf(file)
      .map((root) => this.#unitAt(root))
      .filter(({ sources }) => sources.some((source) => source.file === file));
    return units.length > 0 ? units : [this.#unitAt(file)];
  }

  #unitAt(root: string): Unit {
    const known = this.#units.get(root);
    if (known?.sources.every((source) => this.source(source.file) === source)) return known;

    const sources = new Set([this.source(root) ?? { file: root, text: "" }]);
    const inclusions: [string, string, string][] = [];
    const partial = parsePartial([...sources], {
      dialect: this.dialectOf(root),
      include: (path, from) => {
        const source = this.include(path, from);
        if (source) sources.add(source);
        if (source) inclusions.push([from.file, path, source.file]);
        return source;
      },
    });
    const unit = { ...partial, sources: [...sources], inclusions };
    this.#units.set(root, unit);
    return unit;
  }

  #includedBy(source: Source): string[] {
    return [...source.text.matchAll(INCLUDE)].flatMap(
      ([, path]) => this.include(path, source)?.file ?? [],
    );
  }

  #search(): Map<string, string[]> {
    const files = new Set(this.#open.keys());
    const searched = new Set(this.folders);
    for (const folder of searched) {
      for (const entry of entriesOf(folder)) {
        const path = join(folder, entry.name);
        const isOwn = entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name);
        if (isOwn && searched.size < MOST_FOLDERS) searched.add(path);
        else if (isCandidate(path)) files.add(path);
      }
    }
    // A file outside the project is most likely included from beside it.
    for (const folder of new Set(
      this.openFiles.filter((file) => isAbsolute(file)).map((file) => dirname(file)),
    )) {
      const paths = searched.has(folder)
        ? []
        : entriesOf(folder).map(({ name }) => join(folder, name));
      for (const path of paths.filter(isCandidate)) files.add(path);
    }
    const sources = [...files].flatMap((file) => this.source(file) ?? []);
    return new Map(sources.map((source) => [source.file, this.#includedBy(source)]));
  }
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function isCandidate(path: string): boolean {
  try {
    return ASP_FILE.test(path) && statSync(path).size <= MOST_SEARCHED_BYTES;
  } catch {
    return false;
  }
}
