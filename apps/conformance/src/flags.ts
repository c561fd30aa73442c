import { availableParallelism } from "node:os";
import type { Feature } from "@nonmono/testkit";
import { Command, InvalidArgumentError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };

export interface Shard {
  readonly index: number;
  readonly count: number;
}

export interface OutsideEngine {
  readonly semantics: string;
  readonly command: string;
}

export interface Adapter {
  readonly name: "clingo" | "swipl" | "iccma";
  readonly command?: string;
}

/** Plain data, so that a worker can make the same suite from it. */
export interface Flags {
  readonly only?: readonly string[];
  readonly seed: number;
  readonly runs?: number;
  readonly case?: number;
  readonly exhaustive?: number;
  readonly shard?: Shard;
  readonly jobs: number;
  readonly list?: boolean;
  readonly json?: boolean;
  readonly html?: string;
  readonly junit?: string;
  readonly plugin?: readonly string[];
  readonly adapter?: Adapter;
  readonly engine?: readonly OutsideEngine[];
  readonly engineAccepts?: readonly Feature[];
  readonly stepLimit?: number;
  readonly timeout: number;
}

export const DEFAULT_RUNS = 100;
export const DEFAULT_TIMEOUT = 10;

/** What an outside engine may ask for beyond ground normal rules and constraints. */
export const FEATURES: Readonly<Record<string, readonly Feature[]>> = {
  variables: ["variables"],
  disjunction: ["disjunction"],
  "classical-negation": ["classical-negation"],
  choice: ["choice"],
  aggregate: ["aggregate", "aggregate-over-recursion", "unstratified-aggregate"],
  "double-negation": ["double-negation"],
  "head-negation": ["head-negation"],
  objective: ["objective"],
};

export function commandLine(): Command {
  return new Command("nonmono-conformance")
    .description(`${manifest.description}.`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => {} })
    .option("--only <id...>", "check only these")
    .option("--seed <n>", "where the random cases start from", integer, 1)
    .option("--runs <n>", `cases for each (default: ${DEFAULT_RUNS})`, positive)
    .addOption(
      new Option(
        "--exhaustive <size>",
        "check every program with up to this many occurrences of atoms",
      )
        .argParser(positive)
        .conflicts("runs"),
    )
    .addOption(
      new Option("--case <n>", "replay the one case with this number")
        .argParser(positive)
        .conflicts("runs"),
    )
    .option("--shard <i/n>", "check part i of n, counted from 1", shard)
    .option("--jobs <n>", "worker threads", positive, availableParallelism())
    .option("--list", "list the claims and check nothing")
    .option("--json", "print one JSON object")
    .option("--html <file>", "write the map of the semantics and all results as one page")
    .option("--junit <file>", "write a JUnit report")
    .option(
      "--plugin <file>",
      "load further semantics and theorems",
      (file, files: string[] = []) => [...files, file],
    )
    .option("--adapter <name[=command]>", "test clingo, swipl, or iccma=COMMAND", adapter)
    .option(
      "--engine <semantics=command>",
      "test a solver that reads a program and prints JSON",
      addEngine,
    )
    .option(
      "--engine-accepts <list>",
      `what else it reads: all, or some of ${Object.keys(FEATURES).join(", ")}`,
      features,
    )
    .option("--step-limit <n>", "the budget of each call of an engine (default: 2000000)", positive)
    .option(
      "--timeout <seconds>",
      "how long an outside engine may take for a program",
      seconds,
      DEFAULT_TIMEOUT,
    )
    .addHelpText("after", "\nExample:\n  nonmono-conformance --only tight-supported --runs 10000");
}

function integer(text: string): number {
  if (/^-?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a whole number.");
}

function positive(text: string): number {
  if (integer(text) > 0) return Number(text);
  throw new InvalidArgumentError("Give a whole number from 1 up.");
}

function seconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= 86_400) return Number(text);
  throw new InvalidArgumentError("Give seconds, more than 0 and at most a day's.");
}

function shard(text: string): Shard {
  const [, index = 0, count = 0] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError("Write 2/4 for the second part of four.");
}

function adapter(text: string): Adapter {
  const [, name, command] = /^(\w+)(?:=(.*\S.*))?$/s.exec(text) ?? [];
  if (name === "clingo" || name === "swipl" || (name === "iccma" && command))
    return { name, command };
  throw new InvalidArgumentError("Write clingo, swipl or iccma=COMMAND. The first two take =PATH.");
}

function addEngine(text: string, engines: OutsideEngine[] = []): OutsideEngine[] {
  const [, semantics, command] = /^([^=\s]+)=(.*\S.*)$/s.exec(text) ?? [];
  if (!command)
    throw new InvalidArgumentError("Write a semantics and a command, as in stable=./solver.");
  if (engines.some((each) => each.semantics === semantics)) {
    throw new InvalidArgumentError(`There already is an engine for ${semantics}.`);
  }
  return [...engines, { semantics, command }];
}

function features(text: string, before: Feature[] = []): Feature[] {
  const names = text === "all" ? Object.keys(FEATURES) : text.split(",");
  if (names.every((name) => Object.hasOwn(FEATURES, name))) {
    return [...before, ...names.flatMap((name) => FEATURES[name])];
  }
  throw new InvalidArgumentError(
    `Write all, or with commas some of ${Object.keys(FEATURES).join(", ")}.`,
  );
}
