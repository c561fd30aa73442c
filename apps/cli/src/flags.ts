/** The flags that commands share, and the library options that they stand for. */
import {
  type Diagnostic,
  type Dialect,
  type Program,
  ProgramError,
  parseTerm,
  programError,
  type Source,
  subterms,
  type Term,
  toTerm,
} from "@nonmono/syntax";
import { type ToolkitOptions, withPlugins } from "@nonmono/toolkit";
import { type Command, InvalidArgumentError, Option } from "commander";
import { readProgram, readSource } from "./input.js";
import { remark } from "./output.js";
import { loadPlugin } from "./plugins.js";
import { addTable, type ReadTable, type TableFlag, withTables } from "./tables.js";
import { watched } from "./watch.js";

export interface CommonFlags {
  readonly json?: boolean;
  readonly dialect?: Dialect;
  readonly herbrand?: boolean;
  readonly component?: string;
  readonly const?: Readonly<Record<string, Term>>;
  readonly facts?: readonly TableFlag[];
  readonly query?: string;
  readonly plugin?: readonly string[];
  readonly timeLimit?: number;
  readonly atomLimit?: number;
  readonly depthLimit?: number;
  readonly stepLimit?: number;
}

export const DEFAULT_COUNT = 10;

export function withCommonFlags(command: Command): Command {
  return withRunFlags(command.argument("<file...>", "program files, or - for standard input"));
}

export function withRunFlags(command: Command): Command {
  return command
    .option("--facts <[name=]file>", "load a table: CSV, TSV, JSON or NDJSON", addTable)
    .option("-c, --const <name=term>", "replace a constant", addConstant)
    .option("--herbrand", "let a variable that nothing binds range over the constants")
    .addOption(dialectFlag())
    .option(
      "--plugin <file>",
      "load semantics, propagators or functions",
      (file, files: string[] = []) => [...files, file],
    )
    .option("--json", "print one JSON object")
    .option("--time-limit <seconds>", "stop after this time", seconds)
    .option("--atom-limit <n>", "stop at this many ground atoms and rules", count)
    .option("--depth-limit <n>", "stop at this depth of a term or derivation", count)
    .option("--step-limit <n>", "stop after this much work", count);
}

export function dialectFlag(): Option {
  return new Option("--dialect <name>", "override the extension").choices([
    "asp",
    "datalog",
    "prolog",
  ]);
}

/** 0 stands for no limit. */
export function count(text: string): number {
  if (!/^\d+$/.test(text))
    throw new InvalidArgumentError("Give a whole number, or 0 for no limit.");
  return Number(text) || Infinity;
}

export function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)$/.test(text))
    throw new InvalidArgumentError("Give seconds, or 0 for no limit.");
  return Number(text) || Infinity;
}

function addConstant(text: string, constants: Record<string, Term> = {}): Record<string, Term> {
  const [, name = "", value = ""] = /^\s*(.*?)\s*=(.*)$/s.exec(text) ?? [];
  if (toTerm(name).kind !== "function")
    throw new InvalidArgumentError("Write a name and a term, as in n=8.");
  try {
    const term = parseTerm(value);
    const isOpen = subterms([term]).some(({ kind }) => kind === "variable" || kind === "interval");
    if (isOpen) throw new InvalidArgumentError("The term may have no variable or interval.");
    return { ...constants, [name]: term };
  } catch (error) {
    throw error instanceof ProgramError
      ? new InvalidArgumentError(`${error.diagnostics[0].message}.`)
      : error;
  }
}

export interface Job {
  readonly program: Program;
  readonly sources: readonly Source[];
  readonly options: ToolkitOptions;
  /** The warnings and notes about the tables, which have been reported. */
  readonly remarks?: readonly Diagnostic[];
  /** What the user writes to get all results. */
  readonly all: string;
  /** The seconds that reading the program took. */
  readonly reading?: number;
}

export async function jobOf(files: readonly string[], flags: CommonFlags): Promise<Job> {
  const options = await optionsOf(flags);
  const start = performance.now();
  const { program: rules, sources } = await readProgram(files, flags.dialect);
  const { program, remarks } = withTables(rules, await readTables(files, flags), flags.query);
  remark(remarks, flags.json);
  const { component } = flags;
  if (component !== undefined && !program.statements.some(({ kind }) => kind === "component")) {
    const message = `there is no component named ${component}`;
    throw programError("unknown-component", message, undefined, "the program declares none");
  }
  return {
    program,
    sources,
    options,
    remarks,
    all: "-n 0",
    reading: (performance.now() - start) / 1000,
  };
}

async function readTables(
  files: readonly string[],
  { facts = [] }: CommonFlags,
): Promise<ReadTable[]> {
  const piped = facts.filter(({ file }) => file === "-").length;
  if (piped + (files.includes("-") ? 1 : 0) > 1) {
    throw programError("usage", "standard input can be read only once");
  }
  const tables: ReadTable[] = [];
  for (const { predicate, file } of facts) {
    const source = await readSource(file);
    tables.push({ predicate, file: source.file, content: source.text });
  }
  return tables;
}

export async function optionsOf(flags: CommonFlags): Promise<ToolkitOptions> {
  const plugins = await Promise.all((flags.plugin ?? []).map(loadPlugin));
  const { herbrand, component } = flags;
  const budget = {
    time: flags.timeLimit,
    atoms: flags.atomLimit,
    depth: flags.depthLimit,
    steps: flags.stepLimit,
  };
  return withPlugins({ budget, plugins, constants: flags.const, herbrand, component });
}

/** Does a job under the eyes of a person, who sees its progress and may stop it. */
export function watchedJob(job: Job, work: (job: Job) => Promise<number>): Promise<number> {
  return watched((watching) => work({ ...job, options: { ...job.options, ...watching } }));
}
