import { type Atom, printTerm } from "@nonmono/syntax";
import { type Transacted, transactAsync } from "@nonmono/toolkit";
import { type CommonFlags, jobOf } from "../flags.js";
import { colours, diagnosticsJson, report, STATUS, sorted, write, writeJson } from "../output.js";
import { saveDatabase } from "../save.js";
import { watched } from "../watch.js";
import { answerJson, answerText } from "./query.js";

export interface TransactFlags extends CommonFlags {
  readonly query: string;
  readonly sequential?: boolean;
  readonly strong?: boolean;
  readonly output?: string;
}

export async function transactCommand(
  files: readonly string[],
  flags: TransactFlags,
): Promise<number> {
  const { program, sources, options } = await jobOf(files, flags);
  const { sequential, strong, output } = flags;
  const result = await watched((watching) =>
    transactAsync(program, flags.query, { ...options, ...watching, sequential, strong }),
  );
  if (result.committed && output !== undefined)
    await saveDatabase(output, sources, flags.facts ?? [], program, result);

  const { committed, reason, diagnostics } = result;
  if (flags.json) {
    const answers = result.answers.map((answer) => answerJson(answer, "datalog"));
    const [inserted, deleted] = [result.inserted, result.deleted].map(textsOf);
    const [why] = diagnosticsJson(reason ? [reason] : []);
    await writeJson(
      { committed, reason: why, answers, inserted, deleted },
      reason ? [...diagnostics, reason] : diagnostics,
    );
  } else {
    await write(resultText(result));
    report(diagnostics);
  }
  return STATUS.ran;
}

function resultText({ reason, answers, inserted, deleted }: Transacted): string {
  if (reason) return `${colours.bold("aborted")}: ${reason.message}\n`;
  const lines = [
    ...sorted(answers.map((answer) => answerText(answerJson(answer, "datalog")))),
    ...sorted(textsOf(deleted)).map((fact) => `${colours.red(`- ${fact}`)}\n`),
    ...sorted(textsOf(inserted)).map((fact) => `${colours.green(`+ ${fact}`)}\n`),
  ];
  return `${lines.join("")}${colours.bold("committed")}: ${inserted.length} inserted, ${deleted.length} deleted\n`;
}

function textsOf(facts: readonly Atom[]): string[] {
  return facts.map((fact) => printTerm(fact, "datalog"));
}
