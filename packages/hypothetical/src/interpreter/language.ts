/** The language of section 6 of Andreasen and Christiansen's paper, with each variable's scope settled. */
import type { Atom, Comparison, Goal, Statement, Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  exposedVariables,
  predicateOf,
  programError,
  sharedVariables,
  subterms,
  variablesIn,
} from "@nonmono/syntax/internal";
import { match } from "ts-pattern";

export type Subgoal =
  | Atom
  | Comparison
  | { readonly kind: "or"; readonly branches: readonly Body[] }
  /** It waits until the shared variables are ground. */
  | {
      readonly kind: "not";
      readonly body: Body;
      readonly shared: readonly Variable[];
      readonly written: Goal;
    }
  | { readonly kind: "implication"; readonly layer: Layer; readonly body: Body };

export type Body = readonly Subgoal[];

export interface Clause {
  readonly head: Atom;
  readonly body: Body;
}

/** The paper's `DᵢCᵢ`. In an exception, each local variable is a `_` or has a name in `locals`. */
export interface Layer {
  readonly clauses: ReadonlyMap<string, readonly Clause[]>;
  readonly exceptions: readonly { readonly atom: Atom; readonly locals: readonly string[] }[];
}

export function layerOf(
  statements: readonly Statement[],
  visible: readonly Variable[] = [],
): Layer {
  const clauses = new Map<string, Clause[]>();
  const exceptions: Layer["exceptions"][number][] = [];
  for (const statement of statements) {
    if (statement.kind === "exception") {
      const names = variablesIn(regular(statement.atom).args).map(({ name }) => name);
      const locals = names.filter(
        (name) => name !== ANONYMOUS && !visible.some((each) => each.name === name),
      );
      exceptions.push({ atom: statement.atom, locals: [...new Set(locals)] });
    } else if (statement.kind === "rule") {
      const { head, body, place } = statement;
      if (head.kind !== "atom") throw refusal("strong constraints", place);
      const clause = { head: regular(head), body: bodyOf(body, variablesIn(head.args)) };
      if (!clauses.get(predicateOf(head))?.push(clause)) clauses.set(predicateOf(head), [clause]);
    }
  }
  return { clauses, exceptions };
}

export function bodyOf(goals: readonly Goal[], outside: readonly Variable[]): Body {
  const shared = sharedVariables(goals, outside);
  return goals.flatMap((goal, index) => subgoalsOf(goal, shared[index]));
}

function subgoalsOf(written: Goal, shared: readonly Variable[]): Body {
  return match(written)
    .returnType<Body>()
    .with({ kind: "atom" }, (atom) => [regular(atom)])
    .with({ kind: "comparison" }, (comparison) => [comparison])
    .with({ kind: "boolean" }, ({ value }) => (value ? [] : [{ kind: "or", branches: [] }]))
    .with({ kind: "and" }, ({ goals }) => bodyOf(goals, shared))
    .with({ kind: "or" }, ({ goals }) => [
      { kind: "or", branches: goals.map((each) => bodyOf([each], shared)) },
    ])
    .with({ kind: "not" }, ({ goal }) => [
      { kind: "not", body: bodyOf([goal], shared), shared, written },
    ])
    .with({ kind: "implication" }, ({ premises, goal }) => {
      const visible = [...shared, ...exposedVariables([goal])];
      const layer = layerOf(premises, visible);
      const inExceptions = variablesIn(layer.exceptions.flatMap(({ atom }) => atom.args));
      const globals = visible.filter(({ name }) => inExceptions.some((each) => each.name === name));
      return [{ kind: "implication", layer, body: bodyOf([goal], [...shared, ...globals]) }];
    })
    .otherwise(({ place }) => {
      throw refusal("aggregates", place);
    });
}

function regular(atom: Atom): Atom {
  if (atom.negated) throw refusal("restricting atoms", atom.place);
  const operation = subterms(atom.args).find(({ kind }) => kind === "operation");
  if (operation) throw refusal("arithmetic inside an atom", operation.place);
  return atom;
}

function refusal(what: string, place: Atom["place"]): Error {
  const hint = "ask under perfect";
  return programError(
    "undefined-construct",
    `modus-ponens is not defined for ${what}`,
    place,
    hint,
  );
}
