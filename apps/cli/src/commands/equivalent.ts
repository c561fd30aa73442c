import { type Program, printProgram, printTerm } from "@nonmono/syntax";
import { type Equivalence, equivalentAsync } from "@nonmono/toolkit";
import { Command, InvalidArgumentError, Option } from "commander";
import { type CommonFlags, jobOf, watchedJob, withRunFlags } from "../flags.js";
import { colours, plural, report, STATUS, sorted, write, writeJson } from "../output.js";

export interface EquivalentFlags extends CommonFlags {
  readonly strong?: boolean;
  readonly uniform?: boolean;
  readonly domain?: number;
}

const MOST_VALUES_SHOWN = 12;

export function equivalentUsage(): Command {
  const command = new Command("equivalent")
    .description("tell whether one program may stand for another")
    .argument("<first>", "a program file, or - for standard input")
    .argument("<second>", "the other")
    .addOption(new Option("--strong", "whatever rules are added").conflicts("uniform"))
    .option("--uniform", "whatever facts are added")
    .option("--domain <n>", "values to try beyond the programs' constants (default: 3)", amount);
  return withRunFlags(command);
}

function amount(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

export async function equivalentCommand(
  first: string,
  second: string,
  flags: EquivalentFlags,
): Promise<number> {
  const job = await jobOf([first], flags);
  const other = second === first ? job : await jobOf([second], flags);
  const notion = flags.strong ? "strong" : flags.uniform ? "uniform" : "ordinary";
  return watchedJob(job, async ({ program, options }) => {
    const asked = { ...options, notion, domain: flags.domain } as const;
    const result = await equivalentAsync(program, other.program, asked);
    const json = jsonOf(result, program, { first, second });
    if (flags.json) await writeJson(json, result.diagnostics);
    else {
      await write(result.equivalent ? agreementText(json) : differenceText(json, result));
      report(result.diagnostics);
    }
    return STATUS.ran;
  });
}

interface EquivalenceJson extends Pick<Equivalence, "equivalent" | "notion"> {
  readonly domain?: readonly string[];
  readonly context?: string;
  readonly model?: readonly string[];
  readonly onlyIn?: string;
}

function jsonOf(
  { equivalent, notion, domain, difference }: Equivalence,
  { dialect }: Program,
  files: Readonly<Record<"first" | "second", string>>,
): EquivalenceJson {
  const verdict = {
    equivalent,
    notion,
    domain: domain && sorted(domain.map((term) => printTerm(term, dialect))),
  };
  if (!difference) return verdict;
  return {
    ...verdict,
    context: printProgram(difference.context).trim().replaceAll("\n", " "),
    model: sorted(difference.model.map((term) => printTerm(term, dialect))),
    onlyIn: files[difference.onlyIn],
  };
}

const TITLES = {
  ordinary: "equivalent",
  uniform: "uniformly equivalent",
  strong: "strongly equivalent",
} as const;

function agreementText({ notion, domain }: EquivalenceJson): string {
  const verdict = colours.bold(`The programs are ${TITLES[notion]}`);
  if (!domain) return `${verdict}.\n`;
  const contexts = { ordinary: "inputs", uniform: "facts", strong: "rules" }[notion];
  const listed = domain.length > MOST_VALUES_SHOWN ? "" : `: ${domain.join(", ")}`;
  const values = `${plural(domain.length, "value")}${domain.length > 0 ? listed : ""}`;
  return `${verdict} for all ${contexts} over ${values}.\nA larger --domain may tell them apart.\n`;
}

function differenceText(
  { notion, model = [], onlyIn }: EquivalenceJson,
  { difference }: Equivalence,
): string {
  const verdict = colours.bold(`The programs are not ${TITLES[notion]}.`);
  const context = difference ? printProgram(difference.context).replace(/^(?=.)/gm, "  ") : "";
  const only = `${onlyIn} has the model {${model.join(", ")}}.\n`;
  return context === "" ? `${verdict}\nOnly ${only}` : `${verdict} With\n${context}only ${only}`;
}
