/** The program of an interactive session. A change that would break it is refused, and changes nothing. */
import { resolve } from "node:path";
import type { Answer, Results, Semantics, SemanticsDefinition } from "@nonmono/core";
import {
  closestName,
  createProgram,
  type Diagnostic,
  type Dialect,
  dialectOf,
  type Program,
  ProgramError,
  parse,
  printStatement,
  programError,
  type Source,
  type Statement,
} from "@nonmono/syntax";

import {
  builtInProcedures,
  builtInSemantics,
  check,
  createPrologMemory,
  defaultSemantics,
  type PrologMemory,
  type ToolkitOptions,
} from "@nonmono/toolkit";
import type { ReplFlags } from "../commands/repl.js";
import type { Job } from "../flags.js";
import { Files, programOf } from "../input.js";
import { remark } from "../output.js";
import { type TableFlag, withTables } from "../tables.js";
import { Follower } from "./follower.js";

export const LISTS_ALL: string = ":limit 0";

/** Statements that were typed together. */
export interface Entry {
  readonly number: number;
  readonly source: Source;
  readonly isAssumed: boolean;
}

interface State {
  readonly dialect: Dialect;
  readonly names: readonly string[];
  readonly tables: readonly TableFlag[];
  /** Holds the texts as they were when they were loaded. */
  readonly files: Files;
  readonly entries: readonly Entry[];
  /** Statements as they are printed, each with the number of the last entry before its retraction. */
  readonly retracted: ReadonlyMap<string, number>;
}

export class Session {
  readonly memory: PrologMemory = createPrologMemory();
  readonly flags: ReplFlags;
  hasEnded: boolean = false;
  /** Undefined where each command takes its default. */
  semantics: string | undefined;
  /** The most models or answers to list. Undefined where each command takes its default. */
  limit: number | undefined;
  readonly #options: ToolkitOptions;
  #state: State;
  /** As of the last change that the follower did not take. Only facts have changed since. */
  #lastRead: Program;
  #isLastReadCurrent = true;
  /** Opened by the first question that it could answer. False where it does not take the program. */
  #follower: Follower | false | undefined;
  #typed = 0;
  /** Files that failed to load, for `reload` to try again. */
  #wanted: readonly string[] = [];

  constructor(flags: ReplFlags, options: ToolkitOptions) {
    this.flags = flags;
    this.#options = options;
    this.#state = { ...emptyState(flags.dialect ?? "asp"), tables: flags.facts ?? [] };
    this.#lastRead = createProgram([], this.#state.dialect);
    if (flags.semantics) this.choose(flags.semantics);
  }

  get program(): Program {
    if (!this.#isLastReadCurrent) this.#lastRead = programIn(this.#state);
    this.#isLastReadCurrent = true;
    return this.#lastRead;
  }

  get dialect(): Dialect {
    return this.#state.dialect;
  }

  get names(): readonly string[] {
    return this.#state.names;
  }

  get entries(): readonly Entry[] {
    return this.#state.entries;
  }

  get retracted(): string[] {
    return [...this.#state.retracted.keys()];
  }

  get prompt(): string {
    const assumed = this.entries.filter(({ isAssumed }) => isAssumed).length;
    return `${this.semanticsName}${assumed > 0 ? `, ${assumed} assumed` : ""}> `;
  }

  get semanticsName(): string {
    return (
      this.semantics ?? (this.dialect === "prolog" ? "prolog" : defaultSemantics(this.#lastRead))
    );
  }

  get models(): (Semantics | SemanticsDefinition)[] {
    return [
      ...builtInSemantics,
      ...(this.#options.plugins ?? []).flatMap(({ semantics = [] }) => semantics),
    ];
  }

  get choices(): { name: string; summary: string }[] {
    return [...this.models, ...builtInProcedures];
  }

  job(signal: AbortSignal): Job {
    return {
      program: this.program,
      sources: [],
      options: { ...this.#options, signal },
      all: LISTS_ALL,
    };
  }

  /** The answers, if a live database has them. */
  askLive(goal: string): Results<Answer> | undefined {
    const name = this.semanticsName;
    if (name !== "perfect" && name !== "well-founded") return undefined;
    this.#follower ??= Follower.open(this.program, this.#options) ?? false;
    return this.#follower ? this.#follower.ask(goal, name, this.limit) : undefined;
  }

  choose(name: string): void {
    const names = [...this.choices.map((each) => each.name), "default"];
    if (!names.includes(name)) {
      const meant = closestName(name, names);
      const hint = `${meant ? `did you mean ${meant}? ` : ""}choose from ${names.join(", ")}`;
      throw programError(
        "unknown-semantics",
        `there is no semantics named ${name}`,
        undefined,
        hint,
      );
    }
    this.semantics = name === "default" ? undefined : name;
  }

  setDialect(dialect: Dialect): void {
    this.#change({ dialect });
  }

  /** Reads all files afresh. The first file of an empty session picks the dialect. */
  load(added: readonly string[]): void {
    if (added.includes("-"))
      throw programError("usage", "standard input cannot be loaded, as the session reads it");
    const { names, entries } = this.#state;
    const isFirst = names.length + entries.length === 0 && added.length > 0;
    const dialect = isFirst ? (this.flags.dialect ?? dialectOf(added[0])) : this.dialect;
    const distinct = new Map([...names, ...added].map((name) => [resolve(name), name]));

    this.#wanted = [];
    try {
      this.#change({ dialect, names: [...distinct.values()], files: new Files() });
    } catch (error) {
      const isMendable =
        error instanceof ProgramError && error.diagnostics[0].code !== "unreadable-file";
      if (isMendable) this.#wanted = added;
      throw error;
    }
  }

  reload(): void {
    this.load(this.#wanted);
    if (this.retracted.length > 0) this.#change({ retracted: new Map() });
  }

  clear(): void {
    this.#wanted = [];
    this.#change(emptyState(this.dialect));
  }

  add(text: string, isAssumed: boolean): Entry {
    const number = this.#typed + 1;
    const entry = { number, isAssumed, source: { file: `<input ${number}>`, text } };
    if (this.dialect === "asp" && !this.#rangesOverConstants()) expectSafe(entry.source);
    const changes = { entries: [...this.entries, entry] };
    if (!this.#follows(changes, (follower) => follower.add(entry.source))) this.#change(changes);
    this.#typed = number;
    return entry;
  }

  remove(entries: readonly Entry[]): void {
    const changes = { entries: this.entries.filter((each) => !entries.includes(each)) };
    const follow = (follower: Follower): boolean =>
      entries.every(({ source }) => follower.remove(source));
    if (!this.#follows(changes, follow)) this.#change(changes);
  }

  /** Takes statements out, wherever they come from. */
  retract(text: string): void {
    const { dialect } = this;
    const texts = (statements: readonly Statement[]): string[] =>
      statements.map((each) => printStatement(each, dialect));
    const unwanted = texts(parse(text, { dialect, file: "<input>" }).statements);
    const retracted = new Map([
      ...this.#state.retracted,
      ...unwanted.map((each) => [each, this.#typed] as const),
    ]);
    // What was typed may have to be forgotten, which takes the whole program.
    const isTyped = ({ source }: Entry): boolean =>
      texts(parse([source], { dialect }).statements).some((each) => unwanted.includes(each));
    const follow = (follower: Follower): boolean =>
      !this.entries.some(isTyped) && follower.retract(text);
    if (this.#follows({ retracted }, follow)) return;

    const present = new Set(texts(this.program.statements));
    const missing = unwanted.find((each) => !present.has(each));
    if (missing) {
      throw programError(
        "usage",
        `the program has no statement ${missing}`,
        undefined,
        "write it with the same names for its variables",
      );
    }

    const before = this.program;
    this.#change({ retracted });
    this.#forgetEmptied(before, unwanted);
  }

  /** What was only ever typed, and is now all gone, leaves no trace. */
  #forgetEmptied(before: Program, unwanted: readonly string[]): void {
    const alive = new Set(this.program.statements.map(({ place }) => place?.source));
    const entries = this.entries.filter(({ source }) => alive.has(source));
    const emptied = new Set(
      this.entries
        .filter((each) => !entries.includes(each))
        .map(({ source }): Source | undefined => source),
    );
    const masked = new Set(
      before.statements
        .filter(({ place }) => !emptied.has(place?.source))
        .map((each) => printStatement(each, this.dialect)),
    );
    const retracted = new Map(
      [...this.#state.retracted].filter(([text]) => masked.has(text) || !unwanted.includes(text)),
    );
    this.#state = { ...this.#state, entries, retracted };
  }

  #rangesOverConstants(): boolean {
    const name = this.semantics ?? defaultSemantics(this.program);
    const found = this.models.find((each) => each.name === name);
    const definition = found && "definition" in found ? found.definition : found;
    return this.#options.herbrand === true || !definition || definition.herbrand === true;
  }

  #change(changes: Partial<State>): void {
    const state = { ...this.#state, ...changes };
    // Remarks about the tables are made when the files are read, and not at every change.
    this.#lastRead = programIn(
      state,
      changes.files && ((remarks) => remark(remarks, this.flags.json)),
    );
    this.#isLastReadCurrent = true;
    this.#follower = undefined;
    this.#state = state;
  }

  /** Makes the changes without reading the program again, if the follower takes them. */
  #follows(changes: Partial<State>, follow: (follower: Follower) => boolean): boolean {
    if (!this.#follower || !follow(this.#follower)) {
      this.#follower = undefined;
      return false;
    }
    this.#state = { ...this.#state, ...changes };
    this.#isLastReadCurrent = false;
    return true;
  }
}

function emptyState(dialect: Dialect): State {
  return { dialect, names: [], tables: [], files: new Files(), entries: [], retracted: new Map() };
}

function programIn(
  { dialect, names, tables, files, entries, retracted }: State,
  onRemarks?: (remarks: Diagnostic[]) => void,
): Program {
  const sources = [
    ...names.map((name) => files.read(name)),
    ...entries.map(({ source }) => source),
  ];
  const read = tables.map((table) => ({ ...table, content: files.read(table.file).text }));
  const { program: whole, remarks } = withTables(programOf(sources, dialect, files), read);
  onRemarks?.(remarks);
  if (retracted.size === 0) return whole;

  const numbers = new Map<Source | undefined, number>(
    entries.map(({ source, number }) => [source, number]),
  );
  const isKept = (statement: Statement): boolean =>
    (numbers.get(statement.place?.source) ?? 0) >
    (retracted.get(printStatement(statement, dialect)) ?? -1);
  return createProgram(whole.statements.filter(isKept), dialect);
}

/** An unsafe rule would make every later question fail. */
function expectSafe(source: Source): void {
  if (source.text.includes("#include")) return;
  const program = parse([source], { dialect: "asp" });
  const errors = check(program).diagnostics.filter(({ code }) => code === "unsafe-variable");
  if (errors.length === 0) return;

  const isLikeQuery = !/:-|:~|[#{]/.test(source.text);
  const hint = `a full stop adds a statement; to ask, write ${source.text.replace(/\.$/, "?")}`;
  throw new ProgramError(isLikeQuery ? [{ ...errors[0], hint }] : errors);
}
