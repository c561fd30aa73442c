/** The checks of an abductive program and its goal. */
import type { Query, Run } from "@nonmono/core";
import { admit, goalsOf } from "@nonmono/core/internal";
import { branchesOf, closeStatement } from "@nonmono/rules/internal";
import {
  build,
  type Construct,
  type Goal,
  type Place,
  type Program,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import {
  definedAtoms,
  packedOf,
  placeOfFact,
  predicateOf,
  programError,
  signatureOf,
  signatureText,
  withStatements,
} from "@nonmono/syntax/internal";

/** What the paper calls an abductive logic program. */
export const NORMAL: readonly Construct[] = [
  "abducible",
  "constraint",
  "negation",
  "unstratified-negation",
];

export interface Acceptor {
  readonly name: string;
  readonly accepts: readonly Construct[];
}

export interface Question {
  /** It shows nothing. */
  readonly program: Program;
  /** The goal, as a disjunction of bodies. A pool makes several. */
  readonly alternatives: readonly (readonly Goal[])[];
  /** Those to report. */
  readonly variables: readonly string[];
}

export function admitAbductive(program: Program, acceptor: Acceptor, run: Run): Program {
  expectAsp(program, acceptor);
  const admitted = admit(program, acceptor, run);
  expectUndefinedAbducibles(admitted);
  return admitted;
}

/** The goal goes through the checks as what the program shows, and so has its constants replaced. */
export function admitQuestion(
  program: Program,
  goal: Query,
  acceptor: Acceptor,
  run: Run,
): Question {
  expectAsp(program, acceptor);
  const goals = goalsOf(goal, program);
  const term = build.func("goal");
  const asked = branchesOf(goals).map((body): Statement => ({ kind: "show-term", term, body }));
  const whole = withStatements(program, [...asked, ...unshown(program)]);
  const admitted = admitAbductive(whole, acceptor, run);

  const alternatives = packedOf(admitted).statements.flatMap((statement) =>
    statement.kind === "show-term" ? [statement.body] : [],
  );
  const globals = alternatives.map((body) => closeStatement(build.constraint(body)).global);
  const variables = [...(globals[0] ?? [])].filter(
    (name) => !name.startsWith("_") && globals.every((each) => each.has(name)),
  );
  return { program: withStatements(admitted, unshown(admitted)), alternatives, variables };
}

export function unshown(program: Program): Statement[] {
  return packedOf(program).statements.filter(
    ({ kind }) => kind !== "show-term" && kind !== "show-signature",
  );
}

function expectAsp({ dialect }: Program, { name }: Acceptor): void {
  if (dialect === "asp") return;
  const hint =
    dialect === "datalog"
      ? "in datalog, only the procedure 'models' finds explanations"
      : `the option 'dialect: "asp"' overrides the extension of a file`;
  throw programError(
    "unsupported",
    `${name} needs the asp dialect, not ${dialect}`,
    undefined,
    hint,
  );
}

function expectUndefinedAbducibles(program: Program): void {
  const { statements, tables } = packedOf(program);
  const declarations = statements.filter((statement) => statement.kind === "abducible");
  const abducibles = new Set(declarations.map(({ atom }) => predicateOf(atom)));

  const expectOther = (signature: Signature, place: Place | undefined): void => {
    const predicate = signatureText(signature);
    if (!abducibles.has(predicate)) return;
    const hint = `declare a new abducible instead, and let it be one more way to derive ${predicate}`;
    throw programError("defined-abducible", `the abducible ${predicate} heads a rule`, place, hint);
  };
  for (const statement of statements) {
    if (statement.kind === "abducible") continue;
    for (const atom of definedAtoms(statement)) {
      expectOther(signatureOf(atom), atom.place ?? statement.place);
    }
  }
  for (const table of tables) expectOther(table.signature, placeOfFact(table, 0));
}
