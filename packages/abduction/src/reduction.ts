/** Toni and Kowalski's reduction of abduction to negation as failure: section 5 of Toni's paper. */
import { type Clause, clauseOf, isProjecting, type Premise } from "@nonmono/argumentation/internal";
import type { Options } from "@nonmono/core";
import { compute } from "@nonmono/core/internal";
import { type Atom, build, createProgram, type Program, type Rule } from "@nonmono/syntax";
import { checkProgram, programError, readAtoms } from "@nonmono/syntax/internal";
import { FreshNames } from "@nonmono/transform/internal";
import { Abducibles } from "./abducibles.js";
import { admitAbductive, NORMAL } from "./admission.js";

const NAME = "abductive-to-normal";

/**
 * A normal program in which `not a'` stands for the abducible `a`. Where the constraints mention
 * only abducibles, it has the stable, admissible and preferred sets of assumptions of the original.
 * A constraint with no abducible stays as it is.
 */
export function abductiveToNormal(program: Program, options: Options = {}): Program {
  checkProgram(program);
  return compute(function* (run) {
    const admitted = admitAbductive(program, { name: NAME, accepts: NORMAL }, run);
    const names = FreshNames.forPredicates(admitted);
    const abducibles = new Abducibles(admitted, names, options.herbrand ? "all" : "declarations");
    const reduction = new Reduction(abducibles, names);

    const statements = [];
    for (const statement of abducibles.statements) {
      if (
        statement.kind !== "rule" ||
        !readAtoms(statement).some(({ atom }) => abducibles.has(atom))
      ) {
        statements.push(statement);
      } else {
        const clause = clauseOf(statement, NAME);
        if (clause) statements.push(...reduction.of(clause).map(ruleOf));
      }
      if (run.meter.tick(8)) yield;
    }
    return createProgram([...statements, ...reduction.pairs().map(ruleOf)]);
  }, options).value;
}

export class Reduction {
  readonly #abducibles: Abducibles;
  readonly #complements = new Map<string, string>();
  readonly #originals = new Map<string, string>();

  constructor(abducibles: Abducibles, names: FreshNames) {
    this.#abducibles = abducibles;
    for (const name of new Set(abducibles.signatures.map(({ name }) => name))) {
      const complement = names.take(`${name}'`);
      this.#complements.set(name, complement);
      this.#originals.set(complement, name);
    }
  }

  /** The abducible of which this atom is the complement, if it is one. */
  originalOf(atom: Atom): Atom | undefined {
    const name = this.#originals.get(atom.name);
    return name === undefined ? undefined : { ...atom, name };
  }

  body(premises: readonly Premise[]): Premise[] {
    return this.#abducibles.guarded(premises).map((premise) => this.#literal(premise));
  }

  /** A rule of P^NAF; or for a constraint, a rule of P^I against each of its retractibles. */
  of({ head, body, place }: Clause): Clause[] {
    const literals = this.body(body);
    if (head) return [{ head, body: literals, place }];
    return literals.flatMap((literal, at) => {
      if (literal.kind !== "not") return [];
      if (!isProjecting(literal))
        return { head: literal.goal, body: literals.toSpliced(at, 1), place };
      const message = "a literal with _ under 'not' cannot be retracted";
      const hint = "define a predicate without that argument, and negate it instead";
      throw programError("undefined-construct", message, literal.place, hint);
    });
  }

  /** P^AB: `a :- not a'.` and `a' :- not a.` for each abducible predicate. */
  pairs(): Clause[] {
    return this.#abducibles.signatures.flatMap(({ name, arity }) => {
      const args = Array.from({ length: arity }, (_, at) =>
        build.variable(arity === 1 ? "X" : `X${at + 1}`),
      );
      const atom = build.atom(name, args);
      const complement = this.#complementOf(atom);
      const guard = this.#abducibles.guardOf(atom);
      return [
        { head: atom, body: [...guard, build.not(complement)] },
        { head: complement, body: [...guard, build.not(atom)] },
      ];
    });
  }

  #literal(premise: Premise): Premise {
    if (premise.kind !== "atom" || !this.#abducibles.has(premise)) return premise;
    return { ...build.not(this.#complementOf(premise)), place: premise.place };
  }

  #complementOf(atom: Atom): Atom {
    return { ...atom, name: this.#complements.get(atom.name) ?? atom.name };
  }
}

function ruleOf({ head, body }: Clause): Rule {
  return head ? build.rule(head, body) : build.constraint(body);
}
