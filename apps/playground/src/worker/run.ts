/** From a job to its report. Whatever goes wrong becomes a problem in it. */
import { LimitError, type Options } from "@nonmono/core";
import { type Diagnostic, ProgramError } from "@nonmono/syntax";
import type { Block, Job, Report } from "../report.js";
import type { Tool } from "../session.js";
import { asRead, fieldsOf } from "../tools.js";
import { abduction } from "./abduction.js";
import { answers } from "./answers.js";
import { argumentGraph } from "./arguments.js";
import { comparison } from "./comparison.js";
import { dependencies } from "./dependencies.js";
import { edited } from "./edits.js";
import { equivalence } from "./equivalence.js";
import { explanation } from "./explanation.js";
import { type Findings, type Input, programOf } from "./input.js";
import { models } from "./models.js";
import { configuration } from "./pins.js";
import { problemsOf } from "./problems.js";
import { transaction, transformation } from "./programs.js";
import { proofTree } from "./trees.js";
import { whatIf } from "./what-if.js";

const TOOLS: Readonly<Record<Tool, (input: Input) => Findings | Promise<Findings>>> = {
  compare: comparison,
  solve: models,
  query: answers,
  "what-if": whatIf,
  abduce: abduction,
  transact: transaction,
  tree: proofTree,
  dependencies,
  argue: argumentGraph,
  transform: transformation,
  configure: configuration,
  equivalence,
};

/** A worker that runs out of memory takes its page along. */
const MOST_ATOMS = 5_000_000;

export async function reportOn(job: Job, control: Options = {}): Promise<Report> {
  const { diagnostics, ...findings } = await findingsOf(job, control).catch(
    (error: unknown): Findings => ({ blocks: [], diagnostics: diagnosticsOf(error) }),
  );
  const outOfTime = new LimitError("time").diagnostic.message;
  const isOutOfTime = diagnostics.some(({ message }) => message.startsWith(outOfTime));
  return { ...findings, ...problemsOf(diagnostics), isOutOfTime };
}

async function findingsOf(
  { session, question, edit, seconds }: Job,
  control: Options,
): Promise<Findings> {
  const shown = new Set(fieldsOf(session).map(({ setting }) => setting));
  const component = (shown.has("component") && session.component.trim()) || undefined;
  const goal = (shown.has("goal") && session.goal.trim()) || undefined;
  const options = { ...control, component, budget: { time: seconds, atoms: MOST_ATOMS } };
  const input = { session: asRead(session), goal, options };

  if (edit) return edited(input, edit);
  if (question) return explanation(input, question);
  return unfinished(input, shown.has("goal")) ?? TOOLS[session.tool](input);
}

/** What is still to be typed is no error. The program is read all the same, for those it has. */
function unfinished({ session, goal }: Input, hasGoalField: boolean): Findings | undefined {
  const ask = (text: string): Findings => {
    const note: Block = { kind: "note", text };
    return { blocks: [note], diagnostics: [] };
  };
  if (session.program.trim() === "" && !goal) return ask("Type a program, or open an example.");

  const isOptional =
    session.tool === "transform" &&
    ["hypothetical-to-prolog", "transactions-to-xy"].includes(session.transformation);
  if (!hasGoalField || goal || isOptional) return undefined;
  programOf(session);
  return ask("Type a goal above.");
}

function diagnosticsOf(error: unknown): readonly Diagnostic[] {
  if (error instanceof ProgramError) return error.diagnostics;
  if (error instanceof LimitError) return [error.diagnostic];
  const hint = "this is a fault of nonmono; a link from Share lets others reproduce it";
  return [{ severity: "error", code: "internal", message: String(error), hint }];
}
