/** The solver interface of ICCMA, the International Competition on Computational Models of Argumentation. */

import {
  countExtensionsAsync,
  credulousAsync,
  type Extension,
  type ExtensionSemantics,
  extensionAsync,
  extensions,
  type Format,
  type Framework,
  formatOf,
  frameworkDot,
  frameworkFormats,
  parseFramework,
  scepticalAsync,
} from "@nonmono/argumentation";
import type { Options } from "@nonmono/core";
import { programError } from "@nonmono/syntax";
import { Command, Option, type ParseOptionsResult } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { seconds } from "../flags.js";
import { readSource } from "../input.js";
import { report, STATUS, statusOf, write } from "../output.js";
import { watched } from "../watch.js";

export interface ArgueFlags {
  readonly problem?: string;
  readonly file?: string;
  readonly argument?: string;
  /** Some scripts call the format of 2023 i23, for both kinds of framework. */
  readonly format?: Format | "i23";
  readonly problems?: boolean;
  readonly formats?: boolean;
  readonly dot?: boolean;
  readonly timeLimit?: number;
}

const QUESTIONS = ["DC", "DS", "SE", "EE", "CE"] as const;

const SEMANTICS: Readonly<Record<string, ExtensionSemantics>> = {
  CO: "complete",
  PR: "preferred",
  ST: "stable",
  SST: "semi-stable",
  STG: "stage",
  ID: "ideal",
  GR: "grounded",
};

const TASKS = QUESTIONS.flatMap((question) =>
  Object.entries(SEMANTICS).map(([code, semantics]) => {
    return { name: `${question}-${code}`, question, semantics };
  }),
);

/** The competition's `-fo` would be read as `-f o`. */
class IccmaCommand extends Command {
  override parseOptions(args: string[]): ParseOptionsResult {
    return super.parseOptions(args.map((arg) => (arg === "-fo" ? "--format" : arg)));
  }
}

export function argueUsage(): Command {
  return new IccmaCommand("argue")
    .description("solve an argumentation framework, as a solver of the ICCMA competition")
    .option("-p, --problem <task>", "a task such as DC-PR; --problems lists all")
    .option("-f, --file <file>", "the framework, or - for standard input")
    .option("-a, --argument <name>", "what DC and DS ask about")
    .addOption(
      new Option("--format <name>", "also -fo; by default told from the content").choices([
        ...frameworkFormats,
        "i23",
      ]),
    )
    .option("--problems", "list the tasks")
    .option("--formats", "list the formats")
    .option("--dot", "draw the framework for Graphviz, with the extension of SE, DC or DS")
    .option("--time-limit <seconds>", "stop after this time", seconds);
}

export async function argueCommand(flags: ArgueFlags): Promise<number> {
  if (flags.problems) return print(`[${TASKS.map(({ name }) => name).join(",")}]`);
  if (flags.formats) return print(`[${frameworkFormats.join(",")}]`);
  // The competition asks a solver who it is by calling it without arguments.
  if (Object.keys(flags).length === 0)
    return print(`nonmono ${manifest.version}\n${manifest.author}`);

  const { question, semantics, claim, file } = taskOf(flags);
  const source = await readSource(file);
  const format = !flags.format || flags.format === "i23" ? formatOf(source.text) : flags.format;
  const framework = parseFramework(source.text, { file: source.file, format });
  const draw = (set: Extension | undefined): Promise<number> =>
    print(frameworkDot(framework, set).trimEnd());

  return watched(async (watching) => {
    const options = { budget: { time: flags.timeLimit }, ...watching };
    switch (question) {
      case "CE":
        return print(`${await countExtensionsAsync(framework, semantics, options)}`);
      case "EE":
        return enumerate(framework, semantics, format, options);
      case "SE": {
        const found = await extensionAsync(framework, semantics, options);
        return flags.dot ? draw(found) : print(found ? extensionText(found, format) : "NO");
      }
      case "DC":
      case "DS": {
        const decide = question === "DC" ? credulousAsync : scepticalAsync;
        const { accepted, witness } = await decide(framework, semantics, claim, options);
        if (flags.dot) return draw(witness);
        // Only the rules for `p af` ask for a certificate, and all forbid further output.
        const certificate = witness && format === "af" ? `\n${extensionText(witness, format)}` : "";
        return print(`${accepted ? "YES" : "NO"}${certificate}`);
      }
    }
  });
}

type Task = (typeof TASKS)[number] & { readonly claim: string; readonly file: string };

function taskOf({ problem, file, argument, dot }: ArgueFlags): Task {
  const misuse = (message: string, hint: string): Error =>
    programError("usage", message, undefined, hint);

  const task = TASKS.find(({ name }) => name === problem?.toUpperCase());
  if (!task) {
    const codes = Object.keys(SEMANTICS).join(", ");
    const hint = `give -p with one of ${QUESTIONS.join(", ")}, a hyphen, and one of ${codes}`;
    throw misuse(problem === undefined ? "the task is missing" : `unknown task ${problem}`, hint);
  }
  if (file === undefined) throw misuse("the framework is missing", "name its file with -f");
  if (argument === undefined && task.question.startsWith("D")) {
    throw misuse(`${task.name} needs -a, the argument to decide`, "add it, as in -a 1");
  }
  if (dot && (task.question === "EE" || task.question === "CE")) {
    throw misuse(`--dot draws one extension, and ${task.name} is about all`, "ask SE, DC or DS");
  }
  return { ...task, file, claim: argument ?? "" };
}

function isNumbered(format: Format): boolean {
  return format === "af" || format === "aba";
}

function extensionText(set: Extension, format: Format): string {
  return isNumbered(format) ? ["w", ...set].join(" ") : `[${set.join(",")}]`;
}

const CHUNK = 1 << 14;

async function enumerate(
  framework: Framework,
  semantics: ExtensionSemantics,
  format: Format,
  options: Options,
): Promise<number> {
  const found = extensions(framework, semantics, options);
  let text = isNumbered(format) ? "" : "[";
  let count = 0;
  for await (const set of found) {
    const item = extensionText(set, format);
    text += isNumbered(format) ? `${item}\n` : `${count > 0 ? "," : ""}${item}`;
    count++;
    if (text.length < CHUNK) continue;
    await write(text);
    text = "";
  }

  // A list that a limit has cut short stays open, so that no script takes it for the whole.
  const { outcome } = found;
  if (!isNumbered(format)) text += outcome.exhausted ? "]\n" : "\n";
  else if (count === 0 && outcome.exhausted) text = "NO\n";
  await write(text);
  report(outcome.diagnostics);
  return statusOf(outcome);
}

async function print(line: string): Promise<number> {
  await write(`${line}\n`);
  return STATUS.ran;
}
