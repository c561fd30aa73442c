/** What to assume and what to withdraw, so that a datalog goal holds under the strong constraints. */
import type { Query, Run, Search, Task } from "@nonmono/core";
import { describeConstruct, goalsOf, resolveGoals } from "@nonmono/core/internal";
import { groundProgram, universeOf } from "@nonmono/ground/internal";
import { admitDatalog, Base, consistentAnswers, undefinedIn } from "@nonmono/hypothetical/internal";
import {
  callsOf,
  type PredicateSymbol,
  type Question,
  type RuleSet,
} from "@nonmono/rules/internal";
import { ALWAYS, negate } from "@nonmono/sat";
import { maximalModels, translate } from "@nonmono/stable/internal";
import {
  build,
  type Goal,
  type Program,
  ProgramError,
  printTerm,
  type Term,
} from "@nonmono/syntax";
import {
  constructsOf,
  packedOf,
  programError,
  subterms,
  withoutTransactions,
  withStatements,
} from "@nonmono/syntax/internal";
import type { Explanation } from "../explanation.js";
import { atomIn, shown } from "../tags.js";
import { instancesOf } from "./effects.js";
import { type Changeable, coneOf } from "./polarity.js";
import { type Inquiry, searchProgram } from "./search-program.js";
import { type Edit, type Judge, whatIfQuery } from "./what-if.js";

/** An edit, with the ground atom that decides it. */
interface Choice extends Edit {
  readonly number: number;
}

/** The sets of changes that are minimal by inclusion. */
export function* minimalChanges(
  program: Program,
  query: Query,
  run: Run,
): Search<Explanation, undefined> {
  const goals = resolveGoals(goalsOf(query, program), program, run.options.constants);
  const inquiry = yield* inquiryOf(program, goals, run);
  const ground = yield* groundProgram(searchProgram(inquiry), run, "derivable", []);
  const choices = (["assumed", "withdrawn"] as const).flatMap((change) =>
    shown(ground, change).map(
      ({ args, atom }): Choice => ({ change, atom: atomIn(args), number: atom }),
    ),
  );

  const encoding = yield* translate(ground, run.meter);
  const { solver } = encoding;
  const { variables } = inquiry.question;
  const answers = shown(ground, "answer").map(({ args, atom }) => ({
    bindings: Object.fromEntries(variables.map(({ name }, at) => [name, args[at]])),
    holds: atom === 0 ? ALWAYS : encoding.literalOf(atom),
  }));
  solver.addClause(answers.map(({ holds }) => holds));

  let judge: Judge<Choice> | undefined;
  if (inquiry.rules.constraints.length > 0) {
    const plain = yield* translate(ground, run.meter);
    judge = (edits) =>
      plain.solver.solving(
        choices.map((each) => plain.literalOf(edits.includes(each) ? each.number : -each.number)),
      );
  }

  const projection = choices.map(({ number }) => encoding.literalOf(number));
  const selection = { filter: ALWAYS, projection };
  for (const model of maximalModels(solver, projection.map(negate), selection, run.meter)) {
    if (!model || run.meter.tick(choices.length + answers.length)) yield;
    if (!model) continue;
    const made = choices.filter((_, at) => solver.isTrue(projection[at]));
    const atomsOf = (wanted: Edit["change"]): Explanation["assumed"] =>
      made.filter(({ change }) => change === wanted).map(({ atom }) => atom);
    yield {
      assumed: atomsOf("assumed"),
      denied: [],
      withdrawn: atomsOf("withdrawn"),
      answers: answers.filter(({ holds }) => solver.isTrue(holds)).map(({ bindings }) => bindings),
      query: yield* whatIfQuery(inquiry.rules.program, goals, made, judge),
    };
  }
  return undefined;
}

function* inquiryOf(program: Program, goals: readonly Goal[], run: Run): Task<Inquiry> {
  refuseConstructs(program, goals, run);
  const rules = admitDatalog(program, run, true);
  for (const warning of undefinedIn(rules.program, goals)) run.report(warning);
  const changeable: Changeable = {
    assumed: declared("abducible", rules),
    withdrawn: declared("retractable", rules),
  };
  if (changeable.assumed.size + changeable.withdrawn.size === 0) {
    const message = "the program declares nothing that may change";
    const hint = "add '#abducible name/1.' or '#retractable name/1.'";
    run.report({ severity: "warning", code: "nothing-abducible", message, hint });
  }
  const question = rules.question(goals);
  if (question.errors.length > 0) throw new ProgramError(question.errors);
  refuseAverages(rules, question);

  const constants = (): Term[] => {
    const { statements } = packedOf(rules.program);
    const clauses = withoutTransactions(statements).filter(({ kind }) => kind === "rule");
    const whole = withStatements(rules.program, [...clauses, build.constraint(goals)]);
    const compound = packedOf(whole).tables.flatMap(({ cells }) =>
      cells.filter((cell) => typeof cell !== "number" && subterms([cell]).length > 1),
    );
    const terms = [...universeOf(whole), ...compound.filter((cell) => typeof cell !== "number")];
    return [...new Map(terms.map((term) => [printTerm(term, "datalog"), term])).values()];
  };
  return { rules, question, changeable, constants, offences: yield* offencesIn(rules, run) };
}

function declared(property: "abducible" | "retractable", rules: RuleSet): Set<PredicateSymbol> {
  return new Set(
    packedOf(rules.program).statements.flatMap((each) =>
      each.kind === "declaration" && each.property === property
        ? rules.vocabulary.symbol(each.signature)
        : [],
    ),
  );
}

function* offencesIn(rules: RuleSet, run: Run): Task<Inquiry["offences"]> {
  const offences = new Map<PredicateSymbol, Term[][]>();
  const base = rules.constraints.length > 0 ? yield* Base.load(rules, run, false) : undefined;
  for (const constraint of rules.constraints) {
    const { predicate, variables } = instancesOf(constraint);
    const tuples: Term[][] = [];
    for (const answer of base
      ? consistentAnswers(base, { predicate, variables, errors: [] }, run)
      : []) {
      if (answer) tuples.push(variables.map(({ name }) => answer.bindings[name]));
      else yield;
    }
    offences.set(predicate, tuples);
    if (tuples.length === 0) continue;
    const message = "the database breaks this strong constraint, so each explanation mends it too";
    run.report({
      severity: "warning",
      code: "constraint-broken",
      message,
      place: constraint.written.place,
    });
  }
  return offences;
}

function refuseConstructs(program: Program, goals: readonly Goal[], { options }: Run): void {
  if (options.herbrand) throw programError("usage", "in datalog, abduction takes only safe rules");
  const statements = withoutTransactions(packedOf(program).statements);
  const used = constructsOf(withStatements(program, [...statements, build.constraint(goals)]));
  for (const construct of ["hypothesis", "restriction", "update"] as const) {
    const message = `abduction is not defined for ${describeConstruct(construct)}`;
    if (used.has(construct))
      throw programError("undefined-construct", message, used.get(construct)?.place);
  }
}

/** No ground rule stands for an average, and none for a premise inside an aggregate. */
function refuseAverages(rules: RuleSet, question: Question): void {
  const roots = [question, ...rules.constraints].map(({ predicate }) => predicate);
  for (const call of callsOf([...coneOf(roots, rules)].flatMap((each) => rules.rulesOf(each)))) {
    const isAverage = call.kind === "summation" && call.functions.includes("avg");
    if (!isAverage && call.kind !== "supposition" && !call.predicate.signature.negated) continue;
    const what = isAverage ? "avg" : "premises and restrictions";
    throw programError("undefined-construct", `abduction is not defined for ${what}`, call.place);
  }
}
