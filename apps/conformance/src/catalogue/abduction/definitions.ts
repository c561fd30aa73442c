/** Sections 2 to 4 of Toni's paper, typed in for ground programs. Literals are text. */
import type { ConstrainedFramework, InferenceRule } from "@nonmono/argumentation";
import { build, createProgram, type Program, printGoal } from "@nonmono/syntax";
import { groundRules } from "@nonmono/testkit";
import { derivable, namesIn } from "../argumentation/definitions.js";

export interface GroundAbductive {
  readonly rules: readonly InferenceRule[];
  readonly abducibles: readonly string[];
  readonly constraints: readonly (readonly string[])[];
  readonly atoms: readonly string[];
}

export const not = (atom: string): string => `not ${atom}`;
const isNegative = (literal: string): boolean => literal.startsWith("not ");
const complement = (literal: string): string =>
  isNegative(literal) ? literal.slice("not ".length) : not(literal);

/** Every instance over the constants. A condition on an abducible must hold of all of them. */
export function groundAbductive(program: Program): GroundAbductive {
  const marker = build.atom("is_abducible");
  const statements = program.statements.map((statement) =>
    statement.kind === "abducible" ? build.rule(statement.atom, [marker]) : statement,
  );
  const instances = groundRules(createProgram(statements)).map(({ head, positive, negative }) => ({
    head: head.at(0),
    body: [...positive, ...negative.map(not)],
  }));

  const isMarked = ({ body }: (typeof instances)[number]): boolean => body.includes(marker.name);
  const abducibles = instances.filter(isMarked).flatMap(({ head }) => head ?? []);
  const plain = instances.filter((instance) => !isMarked(instance));
  const literals = plain.flatMap(({ head, body }) => (head ? [head, ...body] : body));
  const atoms = literals.map((literal) => (isNegative(literal) ? complement(literal) : literal));
  return {
    rules: plain.flatMap(({ head, body }) => (head ? { head, body } : [])),
    constraints: plain.flatMap(({ head, body }) => (head ? [] : [body])),
    abducibles,
    atoms: [...new Set([...abducibles, ...atoms])],
  };
}

/** A program without variables, with each body in its written order, which selection follows. */
export function asWritten(program: Program): GroundAbductive {
  const clauses = program.statements
    .filter((statement) => statement.kind === "rule")
    .map(({ head, body }) => ({ head, body: body.map((goal) => printGoal([goal])) }));
  return {
    ...groundAbductive(program),
    rules: clauses.flatMap(({ head, body }) =>
      head.kind === "atom" ? { head: head.name, body } : [],
    ),
    constraints: clauses.flatMap(({ head, body }) => (head.kind === "atom" ? [] : [body])),
  };
}

/** The stable models of P ∪ Δ, for each Δ, that satisfy the constraints. */
export function generalisedStableModels({
  rules,
  abducibles,
  constraints,
  atoms,
}: GroundAbductive): Set<string>[] {
  const bodies = rules.flatMap(({ body }) => body);
  const negated = atoms.filter((atom) => bodies.includes(not(atom)) && !abducibles.includes(atom));
  const guessed = [...abducibles, ...negated];

  return [...Array(2 ** guessed.length).keys()].flatMap((mask) => {
    const guess = namesIn(mask, guessed);
    const delta = abducibles.filter((atom) => guess.includes(atom));
    const denied = guessed.filter((atom) => !guess.includes(atom));
    const derived = derivable(rules, [...delta, ...denied.map(not)]);
    if (negated.some((atom) => derived.has(atom) !== guess.includes(atom))) return [];

    const model = new Set(atoms.filter((atom) => derived.has(atom)));
    const isTrue = (literal: string): boolean =>
      isNegative(literal) ? !model.has(complement(literal)) : model.has(literal);
    return constraints.some((body) => body.every(isTrue)) ? [] : [model];
  });
}

function isAssumption(literal: string, { abducibles }: GroundAbductive): boolean {
  return isNegative(literal) || abducibles.includes(literal);
}

/** Section 3's instance of the assumption-based framework. */
export function frameworkFor(program: GroundAbductive): ConstrainedFramework {
  const { rules, abducibles, constraints, atoms } = program;
  return {
    kind: "constrained",
    rules,
    assumptions: [...abducibles, ...atoms.map(not)],
    constraints: [...atoms.map((atom) => [atom, not(atom)]), ...constraints].map((literals) => ({
      retractible: literals.filter((literal) => isAssumption(literal, program)),
      others: literals.filter((literal) => !isAssumption(literal, program)),
    })),
  };
}

/** The assumptions that a set attacks by the cases (i) and (ii), and if asked by (iii). */
export function attackedBy(
  set: readonly string[],
  program: GroundAbductive,
  byConstraints: boolean,
): string[] {
  const derived = derivable(program.rules, set);
  const violates = (assumption: string, body: readonly string[]): boolean =>
    body.includes(assumption) &&
    body.toSpliced(body.indexOf(assumption), 1).every((literal) => derived.has(literal));
  return frameworkFor(program).assumptions.filter(
    (assumption) =>
      derived.has(complement(assumption)) ||
      (byConstraints && program.constraints.some((body) => violates(assumption, body))),
  );
}

type Literals = readonly string[];

/** The Δ of each successful abductive derivation, with the leftmost literal selected. */
export function* abductiveDerivations(
  program: GroundAbductive,
  [literal, ...rest]: Literals,
  delta: Literals = [],
): Generator<Literals> {
  if (literal === undefined) yield delta;
  else if (!isAssumption(literal, program)) {
    for (const goal of resolvents(program, literal, rest)) {
      yield* abductiveDerivations(program, goal, delta);
    }
  } else if (delta.includes(literal)) yield* abductiveDerivations(program, rest, delta);
  else if (!delta.includes(complement(literal))) {
    const denials = [...program.constraints, [literal, complement(literal)]];
    const goals = denials.flatMap((body) =>
      body.flatMap((each, at) => (each === literal ? [body.toSpliced(at, 1)] : [])),
    );
    for (const next of consistencyDerivations(program, goals, [...delta, literal])) {
      yield* abductiveDerivations(program, rest, next);
    }
  }
}

function* consistencyDerivations(
  program: GroundAbductive,
  goals: readonly Literals[],
  delta: Literals,
): Generator<Literals> {
  if (goals.length === 0) return yield delta;
  if (goals.some(({ length }) => length === 0)) return;
  const [[literal, ...rest], ...others] = goals;
  const proceed = (next: readonly Literals[], from = delta): Generator<Literals> =>
    consistencyDerivations(program, [...next, ...others], from);

  if (!isAssumption(literal, program)) yield* proceed(resolvents(program, literal, rest));
  else if (delta.includes(literal)) yield* proceed([rest]);
  else if (delta.includes(complement(literal))) yield* proceed([]);
  else {
    const proofs = [...abductiveDerivations(program, [complement(literal)], delta)];
    for (const next of proofs) yield* proceed([], next);
    if (proofs.length === 0) yield* proceed([rest]);
  }
}

function resolvents({ rules }: GroundAbductive, atom: string, rest: Literals): Literals[] {
  return rules.filter(({ head }) => head === atom).map(({ body }) => [...body, ...rest]);
}
