/**
 * Grounds two programs so that a context can still be added. A grounder takes an atom that no rule
 * derives for false, so each atom that a context may bring gets a choice:
 *
 *     { #open }.      { edge(X,Y) } :- #open, #any(X), #any(Y).
 *
 * A context of rules can also close a loop through any atoms, and an aggregate inside a loop is
 * translated differently. So for such a context `#open` reads every predicate in turn.
 */
import type { Run, Task } from "@nonmono/core";
import { groundProgram } from "@nonmono/ground/internal";
import {
  type Atom,
  build,
  type ColumnType,
  type DeclaredPredicate,
  type Program,
  programError,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  definedAtoms,
  distinctVariables,
  fingerprint,
  packedOf,
  predicateOf,
  readAtoms,
  rewriteTerm,
  signatureOf,
  signatureText,
  termAsAtom,
  variablesIn,
  withStatements,
} from "@nonmono/syntax/internal";
import { Domain } from "./domain.js";
import { type Pair, Side } from "./side.js";

const OPENER = /* @__PURE__ */ build.atom("#open");

/** Arithmetic may lead each program to new atoms, from those of the other, without end. */
const MOST_ROUNDS = 20;

/** An atom whose variables range over the values of their types. */
interface Pattern {
  readonly atom: Atom;
  readonly types: ReadonlyMap<string, ColumnType>;
}

export interface Opened {
  readonly sides: Pair<Side>;
  /** Absent where no variable has ranged over them. */
  readonly domain?: readonly Term[];
}

export function* closedSide(program: Program, run: Run): Task<Side> {
  return yield* Side.of(yield* groundProgram(program, run), OPENER, run.meter);
}

/** For contexts that are facts of the declared inputs. */
export function* openToInputs(
  programs: Pair<Program>,
  inputs: readonly DeclaredPredicate[],
  more: number,
  run: Run,
): Task<Opened> {
  const patterns = inputs.map(({ signature, columns }): Pattern => {
    const types = new Map(columns.map(({ type }, at) => [`X${at}`, type]));
    return { atom: generalAtom(signature), types };
  });
  const { statements, domain } = openingOf(patterns, programs, more);
  return { sides: yield* sidesOf(programs, statements, run), domain };
}

/** For contexts over all the atoms of the programs. */
export function* openToAll(
  programs: Pair<Program>,
  mayLoop: boolean,
  more: number,
  run: Run,
): Task<Opened> {
  const written = [...programs.flatMap(atomsIn), ...shownByOne(programs)];
  const patterns = new Map(written.map((atom) => [fingerprint(atom), patternOf(atom)]));
  const { statements, domain } = openingOf([...patterns.values()], programs, more);
  const predicates = new Map(written.map((atom) => [predicateOf(atom), signatureOf(atom)]));
  for (const each of mayLoop ? predicates.values() : []) {
    statements.push(build.rule(OPENER, [OPENER, generalAtom(each)]));
  }

  for (let round = 0; round < MOST_ROUNDS; round++) {
    const sides = yield* sidesOf(programs, statements, run);
    const closed = closedAtoms(sides);
    if (closed.length === 0) return { sides, domain };
    for (const atom of closed) statements.push(choiceOf(atom, [OPENER]));
  }
  const hint =
    "bound the arithmetic, or declare '%! input' and compare without added rules or facts";
  throw programError(
    "unsupported",
    "together, the programs make terms without end",
    undefined,
    hint,
  );
}

function* sidesOf(
  [one, other]: Pair<Program>,
  added: readonly Statement[],
  run: Run,
): Task<Pair<Side>> {
  // What the grounder would remark on comes from values that the user has not written.
  const quiet = added.length > 0 ? { ...run, report: () => {} } : run;
  const sideOf = (program: Program): Task<Side> =>
    closedSide(withStatements(program, [...packedOf(program).statements, ...added]), quiet);
  return [yield* sideOf(one), yield* sideOf(other)];
}

function openingOf(
  patterns: readonly Pattern[],
  programs: Pair<Program>,
  more: number,
): { statements: Statement[]; domain?: Term[] } {
  const statements: Statement[] = patterns.map(({ atom, types }) => {
    const ranges = Array.from(types, ([name, type]) => rangeOf(type, build.variable(name)));
    return choiceOf(atom, [OPENER, ...ranges]);
  });
  if (patterns.length > 0) statements.push(choiceOf(OPENER, []));
  const types = [...new Set(patterns.flatMap((each) => [...each.types.values()]))];
  if (types.length === 0) return { statements };

  const domain = new Domain(programs, types, more);
  for (const type of types) {
    for (const value of domain.valuesOf(type)) statements.push(build.rule(rangeOf(type, value)));
  }
  return { statements, domain: [...new Set(types.flatMap((type) => domain.valuesOf(type)))] };
}

function rangeOf(type: ColumnType, term: Term): Atom {
  return build.atom(`#${type}`, [term]);
}

function choiceOf(atom: Atom, body: readonly Atom[]): Statement {
  return build.rule({ kind: "choice", elements: [build.conditional(atom)], guards: [] }, body);
}

function generalAtom({ name, arity, negated }: Signature): Atom {
  const args = Array.from({ length: arity }, (_, at) => build.variable(`X${at}`));
  return build.atom(name, args, negated);
}

function atomsIn(program: Program): Atom[] {
  return packedOf(program)
    .statements.flatMap((each) => [
      ...definedAtoms(each),
      ...readAtoms(each).map(({ atom }) => atom),
    ])
    .filter(({ name }) => !name.startsWith("#"));
}

function patternOf(written: Atom): Pattern {
  let count = 0;
  const named = (term: Term): Term =>
    term.kind === "variable" && term.name === ANONYMOUS ? build.variable(`_#${count++}`) : term;
  const args = written.args.map((arg) => rewriteTerm(arg, named));
  const names = distinctVariables(variablesIn(args)).map(({ name }) => name);
  return { atom: { ...written, args }, types: new Map(names.map((name) => [name, "any"])) };
}

/** An atom for each predicate that only one program shows, even if no rule mentions it. */
function shownByOne(programs: Pair<Program>): Atom[] {
  const [one, other] = programs.map((program) =>
    packedOf(program).statements.filter((each) => each.kind === "show-signature"),
  );
  const [first, second] = [one, other].map((shows) =>
    shows.flatMap((each) => each.signature ?? []),
  );
  const lacking = (these: Signature[], those: Signature[]): Signature[] =>
    these.filter((each) => !those.map(signatureText).includes(signatureText(each)));
  const signatures = [...lacking(first, second), ...lacking(second, first)];
  if ((one.length === 0) !== (other.length === 0)) {
    let name = "other";
    while (signatures.some((each) => each.name === name)) name += "_";
    signatures.push({ name, arity: 0, negated: false });
  }
  return signatures.map((signature) => {
    const atom = generalAtom(signature);
    return { ...atom, args: atom.args.map(() => build.integer(0)) };
  });
}

/** The atoms that a side has met, and that the grounding of some side took to be out of reach. */
function closedAtoms(sides: Pair<Side>): Atom[] {
  const isOpen = (text: string): boolean =>
    sides.every(({ opened, facts }) => opened.has(text) || facts.has(text));
  const closed = new Map(
    sides.flatMap(({ atoms, terms }) =>
      [...terms].filter(([text]) => atoms.has(text) && !isOpen(text)),
    ),
  );
  return [...closed.values()].flatMap((term) => termAsAtom(term) ?? []);
}
