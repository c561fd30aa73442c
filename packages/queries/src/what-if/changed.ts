/**
 * A program under premises, as a program without any, which every semantics can read.
 *
 * An assumed clause is added. An exception becomes a condition of each clause that is there when
 * it comes. A restriction parts a predicate in two, as its own rules read it unrestricted:
 *
 *     without p(a,_)       p(X,Y) :- q(X,Y), X \= a.
 *     -p(X,Y) :- r(X,Y)    p(X,Y) :- #derived p(X,Y), not #minus p(X,Y).
 */
import { columnVariables, isConstraint } from "@nonmono/rules/internal";
import {
  type Atom,
  build,
  type Goal,
  type Implication,
  type Program,
  type Rule,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  ANONYMOUS,
  constraintsOf,
  definedAtoms,
  type FactTable,
  fromPacked,
  packedOf,
  predicateOf,
  rewriteRule,
  rewriteTerm,
  signatureOf,
  signatureText,
  variablesIn,
  withoutTransactions,
} from "@nonmono/syntax/internal";

export type Layer = Implication["premises"];

interface Clause {
  readonly rule: Rule;
  readonly exceptions: readonly Atom[];
}

export class Changed {
  readonly #written: Program;
  readonly #clauses: readonly Clause[];
  /** Those that block the facts in the program's tables. */
  readonly #exceptions: readonly Atom[];

  private constructor(written: Program, clauses: readonly Clause[], exceptions: readonly Atom[]) {
    this.#written = written;
    this.#clauses = clauses;
    this.#exceptions = exceptions;
  }

  static of(program: Program): Changed {
    const statements = withoutTransactions(packedOf(program).statements);
    const keys = program.dialect === "datalog" ? constraintsOf(statements) : [];
    return new Changed(program, [], []).under([...statements.filter(isPremise), ...keys]);
  }

  get hasConstraints(): boolean {
    return this.#clauses.some(({ rule }) => isConstraint(rule));
  }

  /** One layer, whose exceptions block its own clauses too. */
  under(layer: Layer): Changed {
    const added = layer.flatMap((each) => (each.kind === "exception" ? each.atom : []));
    const assumed = layer.flatMap((rule) => (rule.kind === "rule" ? { rule, exceptions: [] } : []));
    const clauses = [...this.#clauses, ...assumed].map(({ rule, exceptions }) => ({
      rule,
      exceptions: [...exceptions, ...added.filter((atom) => concerns(atom, rule))],
    }));
    return new Changed(this.#written, clauses, [...this.#exceptions, ...added]);
  }

  withoutConstraints(): Changed {
    const clauses = this.#clauses.filter(({ rule }) => !isConstraint(rule));
    return new Changed(this.#written, clauses, this.#exceptions);
  }

  toProgram(): Program {
    const { dialect } = this.#written;
    const { statements, tables } = packedOf(this.#written);
    const isDatalog = dialect === "datalog";
    const heads = [
      ...tables.map(({ signature }) => signature),
      ...this.#clauses.flatMap(({ rule }) => definedAtoms(rule).map(signatureOf)),
    ];
    const restrictions = new Restrictions(isDatalog ? heads : []);

    const clauses = [...this.#clauses];
    const stored = tables.map((table): FactTable => {
      const atom = generalAtom(table.signature);
      const exceptions = this.#exceptions.filter((each) => predicateOf(each) === predicateOf(atom));
      if (exceptions.length === 0 && !restrictions.renames(atom)) return table;
      const stated = renamed(atom, "#stated ");
      clauses.push({ rule: build.rule(atom, [stated]), exceptions });
      return { ...table, signature: signatureOf(stated) };
    });
    const rules = clauses.map((clause) => restrictions.rewrite(excepting(clause)));
    // Datalog's directives are its keys, which are among the clauses by now.
    const others = statements.filter(
      (each) => !isPremise(each) && !(isDatalog && each.kind === "directive"),
    );
    const all = [...others, ...rules, ...restrictions.differences];
    return fromPacked({ statements: all, tables: stored }, dialect);
  }
}

function isPremise(statement: Statement): statement is Layer[number] {
  return statement.kind === "rule" || statement.kind === "exception";
}

function concerns(exception: Atom, { head }: Rule): boolean {
  return head.kind === "atom" && predicateOf(head) === predicateOf(exception);
}

function generalAtom({ name, arity, negated }: Signature): Atom {
  return build.atom(name, columnVariables(arity), negated);
}

function renamed(atom: Atom, prefix: string): Atom {
  return { ...atom, name: `${prefix}${atom.negated ? "-" : ""}${atom.name}`, negated: false };
}

function excepting({ rule, exceptions }: Clause): Rule {
  const { head, body } = rule;
  if (head.kind !== "atom" || exceptions.length === 0) return rule;
  return { ...rule, body: [...body, ...exceptions.map((each, at) => mismatch(head, each, at))] };
}

/** Holds where the head is no instance of the exception. */
function mismatch(head: Atom, exception: Atom, number: number): Goal {
  const firsts = new Map<string, Term>();
  const sides = exception.args.flatMap((arg, at): (readonly [Term, Term])[] => {
    if (arg.kind !== "variable") return [[head.args[at], arg]];
    const first = firsts.get(arg.name);
    if (!first && arg.name !== ANONYMOUS) firsts.set(arg.name, head.args[at]);
    return first ? [[head.args[at], first]] : [];
  });
  const compound: Term[] = exception.args.filter((arg) => arg.kind !== "variable");
  let count = 0;
  const local = (term: Term): Term => {
    if (term.kind !== "variable") return term;
    const name = term.name === ANONYMOUS ? count++ : term.name;
    return firsts.get(term.name) ?? build.variable(`_#except${number}.${name}`);
  };
  const left = build.func(
    "row",
    sides.map(([own]) => own),
  );
  const right = build.func(
    "row",
    sides.map(([, other]) => (compound.includes(other) ? rewriteTerm(other, local) : other)),
  );
  if (variablesIn(compound).length === 0) return build.comparison(left, "!=", right);
  return build.not({ kind: "and", goals: [build.comparison(left, "=", right)] });
}

class Restrictions {
  readonly differences: Rule[];
  readonly #isDatalog: boolean;
  readonly #restricted: ReadonlyMap<string, Signature>;

  /** Outside datalog there are no heads to give, as `-p` is classical negation there. */
  constructor(heads: readonly Signature[]) {
    const restricted = heads.filter(({ negated }) => negated).map(positive);
    this.#isDatalog = heads.length > 0;
    this.#restricted = new Map(restricted.map((each) => [signatureText(each), each]));
    this.differences = [...this.#restricted.values()].map(generalAtom).map((atom) => {
      const taken = build.not(renamed({ ...atom, negated: true }, "#minus "));
      return build.rule(atom, [renamed(atom, "#derived "), taken]);
    });
  }

  renames(atom: Atom): boolean {
    return this.#restricted.has(signatureText(positive(signatureOf(atom))));
  }

  rewrite(rule: Rule): Rule {
    if (!this.#isDatalog) return rule;
    const owner = rule.head.kind === "atom" && signatureText(positive(signatureOf(rule.head)));
    const atom = (each: Atom): Atom => {
      if (each.negated) return renamed(each, "#minus ");
      return predicateOf(each) === owner && this.renames(each) ? renamed(each, "#derived ") : each;
    };
    return rewriteRule(rule, { atom });
  }
}

function positive(signature: Signature): Signature {
  return { ...signature, negated: false };
}
