/** The language of section 6 of Andreasen and Christiansen's paper, with each variable's scope settled. */
import { append, descend, descendEach, type Recursion, recurse } from "@nonmono/base/internal";
import { flatten, Sharing } from "@nonmono/rules/internal";
import type { Atom, Comparison, Goal, Statement, Variable } from "@nonmono/syntax";
import {
  ANONYMOUS,
  predicateOf,
  programError,
  subterms,
  variablesIn,
} from "@nonmono/syntax/internal";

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

export function layerOf(statements: readonly Statement[]): Layer {
  return recurse(readLayer(statements, []));
}

export function bodyOf(goals: readonly Goal[], outside: readonly Variable[]): Body {
  return recurse(readBody(goals, outside, new Sharing()));
}

function* readLayer(
  statements: readonly Statement[],
  visible: readonly Variable[],
): Recursion<Layer> {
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
      const clause = {
        head: regular(head),
        body: yield* descend(readBody(body, variablesIn(head.args), new Sharing())),
      };
      append(clauses, predicateOf(head), clause);
    }
  }
  return { clauses, exceptions };
}

function* readBody(
  conjunction: readonly Goal[],
  outside: readonly Variable[],
  sharing: Sharing,
): Recursion<Body> {
  const goals = flatten(conjunction, "and");
  const shared = sharing.shared(goals, outside);
  const bodies = yield* descendEach(goals.entries(), ([index, goal]) =>
    subgoalsOf(goal, shared[index], sharing),
  );
  return bodies.flat();
}

function* subgoalsOf(
  written: Goal,
  shared: readonly Variable[],
  sharing: Sharing,
): Recursion<Body> {
  const read = (goal: Goal): Recursion<Body> => readBody([goal], shared, sharing);
  switch (written.kind) {
    case "atom":
      return [regular(written)];
    case "comparison":
      return [written];
    case "boolean":
      return written.value ? [] : [{ kind: "or", branches: [] }];
    case "or":
      return [{ kind: "or", branches: yield* descendEach(written.goals, read) }];
    case "not":
      return [{ kind: "not", body: yield* read(written.goal), shared, written }];
    case "implication": {
      const { premises, goal } = written;
      const excepted = premises.flatMap((each) => (each.kind === "rule" ? [] : each.atom.args));
      const visible = [...shared, ...sharing.exposed(goal, variablesIn(excepted))];
      const layer = yield* readLayer(premises, visible);
      return [{ kind: "implication", layer, body: yield* readBody([goal], visible, sharing) }];
    }
    default:
      throw refusal("aggregates", written.place);
  }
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
