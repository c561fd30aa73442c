import { type Explanation, explanationDot, explanationText, type Paint } from "@nonmono/explain";
import { explain } from "@nonmono/toolkit";
import { Command, InvalidArgumentError } from "commander";
import { assumeFlag, assumptionsOf } from "../assumptions.js";
import { type CommonFlags, type Job, jobOf, watchedJob } from "../flags.js";
import { colours, report, statusOf, write, writeJson } from "../output.js";

export interface ExplainFlags extends CommonFlags {
  readonly query?: string;
  readonly semantics?: string;
  readonly model?: number;
  readonly assume?: readonly string[];
  readonly dot?: boolean;
}

export function explainUsage(): Command {
  return new Command("explain")
    .description("say why an atom holds or does not, or why there is no model")
    .option("-q, --query <atom>", "the atom, by default all that the model shows")
    .option("-s, --semantics <name>", "perfect, well-founded, stable or answer-set")
    .option("--model <n>", "the model, as solve numbers them (default: 1)", modelNumber)
    .addOption(assumeFlag())
    .option("--dot", "print the explanation for Graphviz");
}

function modelNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a number from 1.");
  return Number(text);
}

export const paint: Paint = (text, role) => {
  const { green, red, yellow, bold, dim } = colours;
  return { true: green, false: red, undefined: yellow, strong: bold, faint: dim }[role](text);
};

export async function explainCommand(
  files: readonly string[],
  flags: ExplainFlags,
): Promise<number> {
  return watchedJob(await jobOf(files, flags), (job) => explainJob(job, flags));
}

export async function explainJob({ program, options }: Job, flags: ExplainFlags): Promise<number> {
  const { semantics, query: atom, model } = flags;
  const assume = assumptionsOf(flags.assume, program);
  const found = explain(program, { ...options, semantics, atom, model, assume });
  let explanation: Explanation | undefined;
  for await (const each of found) explanation = each;

  const { outcome } = found;
  if (flags.json) {
    const dot = flags.dot && explanation ? explanationDot(explanation) : undefined;
    const { exhausted, stopped } = outcome;
    await writeJson({ ...explanation, dot, exhausted, stopped }, outcome.diagnostics);
  } else {
    if (explanation)
      await write(flags.dot ? explanationDot(explanation) : explanationText(explanation, paint));
    report(outcome.diagnostics);
  }
  return statusOf(outcome);
}
