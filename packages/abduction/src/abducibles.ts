/**
 * Declarations as ordinary rules. The paper's abducibles are whole predicates, and ours may have
 * conditions. So `#abducible worn(X) : part(X).` defines a guard, `abducible_worn(X) :- part(X).`,
 * which stands before `worn(X)` in every body.
 */
import { clauseOf, type Premise } from "@nonmono/argumentation/internal";
import { universeOf } from "@nonmono/ground/internal";
import { closeStatement } from "@nonmono/rules/internal";
import {
  type Abducible,
  type Atom,
  build,
  type Program,
  printTerm,
  type Rule,
  type Signature,
  type Statement,
} from "@nonmono/syntax";
import { packedOf, predicateOf, signatureOf } from "@nonmono/syntax/internal";
import type { FreshNames } from "@nonmono/transform/internal";

/** Which variables that nothing binds range over the program's constants. The rest are logical. */
export type Ranging = "none" | "declarations" | "all";

export class Abducibles {
  readonly signatures: readonly Signature[];
  /** The program's, with the guards' rules in place of the declarations. */
  readonly statements: readonly Statement[];
  readonly #predicates: ReadonlySet<string>;
  readonly #guards = new Map<string, string>();
  readonly #ranging: Ranging;
  readonly #constant: string;

  constructor(program: Program, names: FreshNames, ranging: Ranging) {
    const declarations = packedOf(program).statements.filter((each) => each.kind === "abducible");
    const atoms = new Map(declarations.map(({ atom }) => [predicateOf(atom), atom]));
    const whole = new Set(
      declarations.filter((each) => isWhole(each, ranging)).map(({ atom }) => predicateOf(atom)),
    );
    for (const [predicate, { name }] of atoms) {
      if (!whole.has(predicate)) this.#guards.set(predicate, names.take(`abducible_${name}`));
    }
    this.signatures = [...atoms.values()].map(signatureOf);
    this.#predicates = new Set(atoms.keys());
    this.#ranging = ranging;
    this.#constant = names.take("constant");

    let isRanging = ranging === "all";
    const statements = program.statements.flatMap((statement): Statement[] => {
      if (statement.kind === "rule") return this.closed(statement);
      if (statement.kind !== "abducible") return [statement];
      const [guard] = this.guardOf(statement.atom);
      if (!guard) return [];
      const rule = { ...build.rule(guard, statement.body), place: statement.place };
      if (ranging === "none" || closeStatement(rule).unsafe.length === 0) return [rule];
      isRanging = true;
      return this.#bound(rule);
    });
    this.statements = isRanging ? [...statements, ...this.#constantsOf(program)] : statements;
  }

  has(atom: Atom): boolean {
    return this.#predicates.has(predicateOf(atom));
  }

  /** Whether a literal is an abducible atom or the negation of one. */
  isIn(premise: Premise): boolean {
    if (premise.kind === "comparison") return false;
    return this.has(premise.kind === "not" ? premise.goal : premise);
  }

  /** One atom, or none where every instance of the predicate is abducible. */
  guardOf(atom: Atom): Atom[] {
    const name = this.#guards.get(predicateOf(atom));
    return name === undefined ? [] : [{ ...atom, name }];
  }

  guarded(body: readonly Premise[]): Premise[] {
    return body.flatMap<Premise>((each) =>
      each.kind === "atom" ? [...this.guardOf(each), each] : each,
    );
  }

  /** The rule with its unsafe variables bound, where all are to range over the constants. */
  closed(rule: Rule): Rule[] {
    return this.#ranging === "all" ? this.#bound(rule) : [rule];
  }

  #bound(written: Rule): Rule[] {
    const clause = clauseOf(written, "abduction");
    if (!clause) return [];
    const rule = { ...written, head: clause.head ?? written.head, body: clause.body };
    const domain = closeStatement(rule).unsafe.map(({ variable }) =>
      build.atom(this.#constant, [variable]),
    );
    return [{ ...rule, body: [...domain, ...rule.body] }];
  }

  #constantsOf(program: Program): Statement[] {
    const constants = new Map(Array.from(universeOf(program), (term) => [printTerm(term), term]));
    const facts = [...constants.values()].map((term) => build.atom(this.#constant, [term]));
    return facts.map((fact) => build.rule(fact));
  }
}

function isWhole({ atom: { args }, body }: Abducible, ranging: Ranging): boolean {
  if (body.length > 0) return false;
  const names = args.flatMap((arg, at) =>
    arg.kind === "variable" ? [arg.name === "_" ? at : arg.name] : [],
  );
  return ranging === "none" ? new Set(names).size === args.length : args.length === 0;
}
