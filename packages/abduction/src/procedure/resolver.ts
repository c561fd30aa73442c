/** Selection and resolution: what the rules of the procedure have in common with SLD. */
import {
  atomOf,
  type Clause,
  type Premise,
  type Signed,
  sealed,
  unsealed,
} from "@nonmono/argumentation/internal";
import type { Meter, Task } from "@nonmono/core";
import { type Atom, build, printTerm, type Term, type Variable } from "@nonmono/syntax";
import { predicateOf, rewriteLiteral, termsOf, variablesIn } from "@nonmono/syntax/internal";
import { type Substitution, substitute } from "@nonmono/unify";
import { unifier } from "@nonmono/unify/internal";
import { Comparisons, isDecidable } from "./comparisons.js";
import { type Conjunct, type Conjunction, Goals, instanceOf } from "./goals.js";

/** An abductive logic program, as the procedure reads it. */
export interface Theory {
  readonly clauses: readonly Clause[];
  isAbducible(atom: Atom): boolean;
  /** What must hold of an abducible atom for it to be assumed. */
  guardOf(atom: Atom): readonly Atom[];
}

export interface Resolvent {
  readonly goal: Conjunction;
  /** What it took of the variables of the goal that it comes from. */
  readonly bindings: Substitution;
}

/** A clause or a constraint, with one literal singled out to be resolved on. */
interface Entry {
  readonly position: number;
  readonly args: readonly Term[];
  readonly body: readonly Premise[];
  readonly variables: readonly string[];
}

/** The key of the entries whose first argument could be anything. */
const ANY = "";

export class Resolver {
  readonly goals: Goals;
  readonly #theory: Theory;
  readonly #meter: Meter;
  readonly #comparisons = new Comparisons();
  /** By predicate, or by `not` and predicate; and then by the first argument. */
  readonly #entries = new Map<string, Map<string, Entry[]>>();
  #entryCount = 0;
  #variableCount = 0;

  constructor(theory: Theory, meter: Meter) {
    this.goals = new Goals(meter);
    this.#theory = theory;
    this.#meter = meter;
    for (const { head, body: written } of theory.clauses) {
      const body = written.map(sealed);
      if (head) this.#add(head, body);
      for (const [at, literal] of head ? [] : body.entries()) {
        if (literal.kind === "comparison" || !this.isAssumption(literal)) continue;
        this.#add(literal, body.toSpliced(at, 1));
      }
    }
  }

  isAssumption(literal: Premise): boolean {
    return literal.kind === "not" || (literal.kind === "atom" && this.#theory.isAbducible(literal));
  }

  /** The goal that holds where an assumption does not. */
  contraryOf(literal: Signed, depth: number): Conjunction {
    if (literal.kind === "atom") return this.goals.prepend([build.not(literal)], depth, undefined);
    const atom = unsealed(literal.goal, () => this.#freshVariable());
    return this.goals.prepend([...this.#theory.guardOf(atom), atom], depth, undefined);
  }

  /** The safe selection rule: the leftmost literal that need not wait for a value. */
  select(goal: Conjunction): Conjunct | undefined {
    for (let each = goal; each; each = each.rest) {
      const { literal, isGround } = each;
      if (isGround) return each;
      if (literal.kind === "comparison" ? isDecidable(literal) : !this.isAssumption(literal)) {
        return each;
      }
      this.#meter.charge(4);
    }
    return undefined;
  }

  /**
   * The resolvents on the selected literal, with `rest` behind each. An atom resolves with the
   * clauses, an assumption with the constraints, and a comparison with its solutions.
   */
  *resolvents({ literal, depth }: Conjunct, rest: Conjunction): Task<Resolvent[]> {
    const found: Resolvent[] = [];
    if (literal.kind === "comparison") {
      for (const bindings of this.#comparisons.solutions(literal, this.#meter)) {
        found.push({ goal: this.goals.instance(rest, bindings), bindings });
        if (this.#meter.tick(16)) yield;
      }
      return found;
    }

    for (const entry of this.#candidates(literal)) {
      const resolvent = this.#resolve(entry, atomOf(literal).args, depth + 1, rest);
      if (resolvent) found.push(resolvent);
      if (this.#meter.tick(32)) yield;
    }
    return found;
  }

  #resolve(
    entry: Entry,
    args: readonly Term[],
    depth: number,
    rest: Conjunction,
  ): Resolvent | undefined {
    const apart = new Map(entry.variables.map((name) => [name, this.#freshVariable()]));
    const own = new Set([...apart.values()].map(({ name }) => name));
    const pairs = entry.args.map((arg, at) => [substitute(arg, apart), args[at]] as const);
    // Binding the clause's variables where there is a choice mostly leaves the goal as it is.
    const found = unifier(pairs, (name) => (own.has(name) ? 1 : 0));
    if (!found) return undefined;

    const body = entry.body.map((literal) => instanceOf(instanceOf(literal, apart), found));
    const bindings = new Map([...found].filter(([name]) => !own.has(name)));
    return { goal: this.goals.prepend(body, depth, this.goals.instance(rest, bindings)), bindings };
  }

  #freshVariable(): Variable {
    return build.variable(`_${++this.#variableCount}`);
  }

  #add(literal: Signed, body: readonly Premise[]): void {
    const terms = [literal, ...body].flatMap((each) => termsOf(each, rewriteLiteral));
    const variables = [...new Set(variablesIn(terms).map(({ name }) => name))];
    const byFirst = this.#entries.get(keyOf(literal)) ?? new Map<string, Entry[]>();
    const entries = byFirst.get(firstKeyOf(literal)) ?? [];
    entries.push({ position: this.#entryCount++, args: atomOf(literal).args, body, variables });
    this.#entries.set(keyOf(literal), byFirst.set(firstKeyOf(literal), entries));
  }

  /** In the order of the program. */
  #candidates(literal: Signed): Entry[] {
    const byFirst = this.#entries.get(keyOf(literal));
    if (!byFirst) return [];
    const first = firstKeyOf(literal);
    const lists = first === ANY ? [...byFirst.values()] : [byFirst.get(first), byFirst.get(ANY)];
    return lists.flatMap((list) => list ?? []).sort((a, b) => a.position - b.position);
  }
}

function keyOf(literal: Signed): string {
  return `${literal.kind} ${predicateOf(atomOf(literal))}`;
}

function firstKeyOf(literal: Signed): string {
  const [first] = atomOf(literal).args;
  if (!first || first.kind === "variable") return ANY;
  return first.kind === "function" ? `${first.name}/${first.args.length}` : printTerm(first);
}
