/** From statements to clauses. */
import type { Meter, Task } from "@nonmono/core";
import { closeStatement } from "@nonmono/rules/internal";
import { type Atom, build, type Conditional, printTerm, type Statement } from "@nonmono/syntax";
import { literalsOf } from "@nonmono/syntax/internal";
import type { Database } from "../storage/database.js";
import type { Slot } from "../storage/relation.js";
import type { Clause, Conclusion, ConditionalHead, Premise } from "./clause.js";
import { Flattener } from "./flattener.js";
import { flattenBody } from "./goals.js";
import { type SimpleRule, simpleRules } from "./heads.js";
import { existentialAtoms, projectionOf } from "./projection.js";

/** `#show t : body.` derives `SHOWN(t)`. */
export const SHOWN = "#show";

/** A statement costs about as much as this many tuples. */
const STATEMENT_WORK = 64;

/**
 * An unsafe variable gets a `DOMAIN` atom, whose relation is the caller's to fill. `isProjecting`
 * spares instances, at the price of auxiliary atoms in positive bodies.
 */
export function* compile(
  statements: readonly Statement[],
  database: Database,
  meter: Meter,
  isProjecting: boolean = false,
): Task<Clause[]> {
  const compiler = new Compiler(database, isProjecting);
  for (const statement of statements) {
    compiler.add(statement);
    if (meter.tick(STATEMENT_WORK)) yield;
  }
  return compiler.clauses;
}

/** Adds what a conclusion needs to the premises and the epilogue, and returns it. */
type Concluder = (flattener: Flattener, premises: Premise[], epilogue: Premise[]) => Conclusion;

class Compiler {
  readonly clauses: Clause[] = [];
  readonly #database: Database;
  readonly #isProjecting: boolean;
  /** The name for each pattern. */
  readonly #projections = new Map<string, string>();

  constructor(database: Database, isProjecting: boolean) {
    this.#isProjecting = isProjecting;
    this.#database = database;
  }

  add(original: Statement): void {
    const { statement, global } = closeStatement(original);
    if (!("body" in statement)) return;
    const blanked = this.#isProjecting && global.size > 0 ? existentialAtoms(statement) : undefined;
    const add = (written: typeof statement.body, conclude: Concluder): void => {
      const body = written.map((goal) => {
        const atom = blanked?.get(goal);
        return atom ? this.#project(atom, original) : goal;
      });
      const flattener = new Flattener(this.#database, global, (atom) =>
        this.#project(atom, original),
      );
      const premises = flattenBody(body, flattener, this.#database.store);
      const epilogue: Premise[] = [];
      const conclusion = conclude(flattener, premises, epilogue);
      const { template, variables } = flattener;
      this.clauses.push({
        statement: original,
        template,
        variables,
        premises,
        epilogue,
        conclusion,
      });
    };
    if (statement.kind === "rule") {
      for (const rule of simpleRules(statement)) add(rule.body, ruleHead(rule));
    } else if (statement.kind === "show-term") {
      const [rule] = simpleRules(build.rule(build.atom(SHOWN, [statement.term]), statement.body));
      add(rule.body, ruleHead(rule));
    } else if (statement.kind !== "abducible") {
      add(statement.body, this.#directive(statement));
    }
  }

  #directive(statement: Extract<Statement, { kind: Conclusion["kind"] }>): Concluder {
    return (flattener, premises, epilogue) => {
      switch (statement.kind) {
        case "weak-constraint": {
          const { kind, weight, priority, terms } = statement;
          const tuple = flattener.terms([weight, priority, ...terms], epilogue);
          return { kind, functor: this.#database.store.functor("", tuple.length), tuple };
        }
        case "external":
          return {
            kind: statement.kind,
            atom: flattener.pattern(statement.atom, epilogue),
            value: flattener.term(statement.value, epilogue),
          };
        case "project-atom":
          return { kind: statement.kind, atom: flattener.match(statement.atom, premises) };
        case "edge": {
          const [from, to] = flattener.terms([statement.from, statement.to], epilogue);
          return { kind: statement.kind, from, to };
        }
        case "heuristic": {
          const { kind, atom } = statement;
          const terms = [statement.weight, statement.priority, statement.modifier];
          const [weight, priority, modifier] = flattener.terms(terms, epilogue);
          return { kind, atom: flattener.match(atom, premises), weight, priority, modifier };
        }
      }
    };
  }

  #project(atom: Atom, { place }: Statement): Atom {
    const projection = projectionOf(atom);
    if (!projection) return atom;
    const { pattern, parameters, args } = projection;
    const key = `${pattern.negated} ${printTerm(build.func(pattern.name, pattern.args))}`;
    let name = this.#projections.get(key);
    if (name === undefined) {
      name = `#some ${this.#database.predicates.length} ${this.#projections.size}`;
      this.#projections.set(key, name);
      this.add({ ...build.rule(build.atom(name, parameters), [pattern]), place });
    }
    return build.atom(name, args);
  }
}

function ruleHead({ atoms, isChoice, conditionals, condition }: SimpleRule): Concluder {
  return (flattener, premises, epilogue) => {
    const patterns = flattener.scoped(new Set(), () => {
      for (const literal of condition) flattener.literal(literal, premises);
      return atoms.map((atom) => flattener.pattern(atom, epilogue));
    });
    const heads = conditionals.map((element) => conditionalHead(element, flattener));
    return { kind: "head", atoms: patterns, isChoice, conditionals: heads };
  };
}

function conditionalHead(element: Conditional, flattener: Flattener): ConditionalHead {
  const key = new Set<Slot>();
  return flattener.scoped(key, () => {
    const condition = flattener.literals(element.condition);
    const atoms = literalsOf(element)
      .filter((literal) => literal.kind === "atom")
      .map((atom) => {
        const definitions: Premise[] = [];
        return { pattern: flattener.pattern(atom, definitions), definitions };
      });
    return { condition, atoms, key: [...key], locals: flattener.locals };
  });
}
