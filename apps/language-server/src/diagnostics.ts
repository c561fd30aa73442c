/** Publishes diagnostics as the user types: those of the parser at once, and the rest when they are ready. */
import { setTimeout as sleep } from "node:timers/promises";
import type { Source } from "@nonmono/syntax";
import {
  type Connection,
  type Diagnostic,
  DiagnosticSeverity,
  DiagnosticTag,
} from "vscode-languageserver";
import { type Checker, type Finding, findingOf, isSmall } from "./checker.js";
import { rangeOf } from "./ranges.js";
import type { Unit, Workspace } from "./workspace.js";

/** Milliseconds. Edits that are already on their way are taken together. */
const PAUSE = 10;
/** Milliseconds. While the user types on, the long checks are not even begun. */
const REST = 200;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
} as const;

interface Published {
  readonly source: Source;
  /** The findings that did not come from the parser. */
  readonly later: readonly Finding[];
}

export class Diagnostics {
  readonly #connection: Connection;
  readonly #workspace: Workspace;
  readonly #checker: Checker;
  readonly #published = new Map<string, Published>();
  /** The program that each file gets its diagnostics from. */
  #owners = new Map<string, Unit>();
  #timer: NodeJS.Timeout | undefined;

  constructor(connection: Connection, workspace: Workspace, checker: Checker) {
    this.#connection = connection;
    this.#workspace = workspace;
    this.#checker = checker;
  }

  schedule(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#refresh(), PAUSE);
  }

  #refresh(): void {
    const owners = new Map<string, Unit>();
    for (const file of this.#workspace.openFiles) {
      try {
        const [unit] = this.#workspace.unitsOf(file);
        for (const source of unit.sources)
          if (!owners.has(source.file)) owners.set(source.file, unit);
        owners.set(file, unit);
      } catch (error) {
        this.#connection.console.error(`cannot read ${file}: ${error}`);
      }
    }
    const before = this.#owners;
    this.#owners = owners;
    for (const file of this.#published.keys()) {
      if (owners.has(file)) continue;
      this.#published.delete(file);
      void this.#connection.sendDiagnostics({ uri: this.#workspace.uriOf(file), diagnostics: [] });
    }
    const changed = [...owners].flatMap(([file, unit]) =>
      before.get(file) === unit ? [] : [unit],
    );
    for (const unit of new Set(changed)) void this.#validate(unit);
  }

  async #validate(unit: Unit): Promise<void> {
    const errors = unit.errors.map((error) => findingOf(error, unit.sources[0]));
    if (!isSmall(unit)) {
      // What was found before stays in its place meanwhile, so that it does not flicker.
      this.#publish(unit, errors, (source) => this.#carriedOver(source));
      await sleep(REST);
      if (unit.sources.some((source) => this.#workspace.source(source.file) !== source)) return;
    }
    const checked = await this.#checker.check(unit);
    if (checked) this.#publish(unit, errors, () => checked.findings.slice(errors.length));
  }

  #publish(
    unit: Unit,
    errors: readonly Finding[],
    laterFor: (source: Source) => readonly Finding[],
  ): void {
    for (const source of unit.sources) {
      const { file } = source;
      if (this.#owners.get(file) !== unit || this.#workspace.source(file) !== source) continue;
      const isHere = (finding: Finding): boolean => finding.file === file;
      const later = laterFor(source).filter(isHere);
      const findings = [...errors.filter(isHere), ...later];
      this.#published.set(file, { source, later });
      void this.#connection.sendDiagnostics({
        uri: this.#workspace.uriOf(file),
        version: this.#workspace.versionOf(file),
        diagnostics: findings.map((finding) => diagnosticOf(finding, source)),
      });
    }
  }

  /** The last findings that lie before or after the edited stretch. */
  #carriedOver({ file, text }: Source): Finding[] {
    const { source, later } = this.#published.get(file) ?? {};
    if (!source || !later?.length) return [];
    const old = source.text;
    const most = Math.min(old.length, text.length);
    let [prefix, suffix] = [0, 0];
    while (prefix < most && old[prefix] === text[prefix]) prefix++;
    while (suffix < most - prefix && old.at(-1 - suffix) === text.at(-1 - suffix)) suffix++;
    const shift = text.length - old.length;
    return later.flatMap((finding) => {
      if (finding.end < prefix) return finding;
      return finding.start > old.length - suffix
        ? { ...finding, start: finding.start + shift, end: finding.end + shift }
        : [];
    });
  }
}

export function diagnosticOf(finding: Finding, source: Source): Diagnostic {
  const { severity, code, message, hint } = finding;
  return {
    range: rangeOf(source, finding),
    severity: SEVERITIES[severity],
    code,
    source: "nonmono",
    message: hint ? `${message}\n${hint}` : message,
    ...(code === "unneeded-rule" && { tags: [DiagnosticTag.Unnecessary] }),
  };
}
