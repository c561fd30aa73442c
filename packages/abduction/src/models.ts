/**
 * Generalised stable models (Kakas and Mancarella): the stable models of the program with some of
 * its abducibles as facts. Each declaration becomes a choice, and the solver is asked for the
 * distinct choices under which the goal holds, or for those in which the most is left out.
 */
import type { Query, Run, Search, Task } from "@nonmono/core";
import {
  GROUNDABLE,
  type GroundProgram,
  groundProgram,
  universeOf,
} from "@nonmono/ground/internal";
import { closeStatement } from "@nonmono/rules/internal";
import { ALWAYS, type Literal, negate } from "@nonmono/sat";
import { maximalModels, translate } from "@nonmono/stable/internal";
import {
  build,
  createProgram,
  type Program,
  printTerm,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import { atomAsTerm, packedOf, withStatements } from "@nonmono/syntax/internal";
import { type Acceptor, admitQuestion, type Question } from "./admission.js";
import { minimalChanges } from "./changes/changes.js";
import {
  type Abducer,
  type AbductionOptions,
  defineAbducer,
  type Explanation,
} from "./explanation.js";
import { atomIn, show, shown } from "./tags.js";

const ACCEPTOR: Acceptor = {
  name: "abduction",
  accepts: [...GROUNDABLE.filter((construct) => construct !== "objective"), "abducible"],
};

/**
 * One explanation for each set of abducibles with a generalised stable model in which the goal holds.
 * In datalog, one for each minimal set of facts to assume and to withdraw.
 */
export const generalisedStable: Abducer = defineAbducer(
  "models",
  "the sets of abducibles that have a generalised stable model of the goal",
  (program, goal, run, options) =>
    program.dialect === "datalog"
      ? minimalChanges(program, goal, run)
      : explanations(program, goal, run, options),
);

function* explanations(
  written: Program,
  goal: Query,
  run: Run,
  { minimal }: AbductionOptions,
): Search<Explanation, undefined> {
  const question = admitQuestion(written, goal, ACCEPTOR, run);
  const { program, alternatives, variables } = question;
  warnOfNewConstants(question, run);
  const asked = alternatives.map((body) => show("answer", variables.map(build.variable), body));
  const ground = yield* groundWithChoices(program, asked, run);
  const completion = yield* translate(ground, run.meter);
  const { solver } = completion;

  const literalOf = (atom: number): Literal => (atom === 0 ? ALWAYS : completion.literalOf(atom));
  const answers = shown(ground, "answer").map(({ args, atom }) => ({
    bindings: Object.fromEntries(variables.map((name, at) => [name, args[at]])),
    holds: literalOf(atom),
  }));
  const [assumed, denied] = (["assumed", "denied"] as const).map((tag) =>
    shown(ground, tag).map(({ args, atom }) => ({ atom: atomIn(args), holds: literalOf(atom) })),
  );
  const holding = <Item extends { holds: Literal }>(items: readonly Item[]): Item[] =>
    items.filter(({ holds }) => solver.isTrue(holds));

  solver.addClause(answers.map(({ holds }) => holds));
  const projection = assumed.map(({ holds }) => holds);
  const search = minimal
    ? maximalModels(solver, projection.map(negate), { filter: ALWAYS, projection }, run.meter)
    : solver.enumerating({ projection });
  for (const model of search) {
    yield model && {
      assumed: holding(assumed).map(({ atom }) => atom),
      denied: holding(denied).map(({ atom }) => atom),
      answers: holding(answers).map(({ bindings }) => bindings),
    };
    if (model && run.meter.tick(projection.length + answers.length)) yield;
  }
  return undefined;
}

/** No dialect can spell it. It holds of the abducibles whose conditions do. */
const CANDIDATE = "#abducible";

/** The program must show nothing itself. */
export function groundWithChoices(
  program: Program,
  asked: readonly Statement[],
  run: Run,
  constants: Iterable<Term> = universeOf(program),
): Task<GroundProgram> {
  const statements = packedOf(program).statements.flatMap((statement, number): Statement[] => {
    if (statement.kind !== "abducible") return [statement];
    const { atom: written, body, place } = statement;
    const args = written.args.map((_, at) => build.variable(`X${at}`));
    const atom = { ...written, args };
    const candidate = build.atom(`${CANDIDATE}${number}`, args);
    const term = [atomAsTerm(atom)];
    return [
      { ...build.rule({ ...candidate, args: written.args }, body), place },
      build.rule({ kind: "choice", elements: [build.conditional(atom)], guards: [] }, [candidate]),
      show("abducible", term, [candidate]),
      show("assumed", term, [atom]),
      show("denied", term, [candidate, build.not(atom)]),
    ];
  });
  const whole = withStatements(program, [...statements, ...asked]);
  return groundProgram(whole, run, "derivable", constants);
}

/** A goal about something that the program never names would otherwise fail without a word. */
function warnOfNewConstants({ program, alternatives }: Question, run: Run): void {
  const isOpen = packedOf(program).statements.some(
    (statement) => statement.kind === "abducible" && closeStatement(statement).unsafe.length > 0,
  );
  if (!isOpen) return;

  const atoms = alternatives.flat().filter((goal) => goal.kind === "atom");
  const mentioned = universeOf(createProgram([build.constraint(atoms)]));
  const strangers = new Map(Array.from(mentioned, (term) => [printTerm(term), term]));
  for (const constant of universeOf(program)) {
    if (strangers.size === 0) break;
    strangers.delete(printTerm(constant));
    run.meter.tick();
  }
  for (const [name, { place }] of strangers) {
    const message = `no abducible ranges over ${name}, which is not a constant of the program`;
    const hint = "mention it in a fact, if it should count";
    run.report({ severity: "warning", code: "new-constant", message, place, hint });
  }
}
