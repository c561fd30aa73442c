/** The dependency graph of each context that a goal may enter, found without evaluating anything. */

import type { Options } from "@nonmono/core";
import {
  type Arc,
  type Assumption,
  assumptionsOf,
  callsOf,
  type PredicateSymbol,
} from "@nonmono/rules/internal";
import type * as tree from "@nonmono/syntax";
import {
  type Atom,
  build,
  createProgram,
  type Diagnostic,
  type Goal,
  type Program,
  ProgramError,
} from "@nonmono/syntax";
import { compileDatalog, idleGoals, undefinedIn, unstratified } from "./admission.js";
import { type Context, Contexts } from "./contexts/context.js";
import { Graph } from "./contexts/graph.js";
import { Theory } from "./contexts/theory.js";
import { checkStrata, mayCloseCycle } from "./tabling/enter.js";

export interface Outline {
  /** The facts and rules assumed on the way to the context. Exceptions change no arc. */
  readonly premises: readonly tree.Rule[];
  /** A program with the context's dependency graph: one rule for each predicate. */
  readonly skeleton: Program;
}

export interface Outlines {
  /** The outermost context first. */
  readonly contexts: readonly Outline[];
  readonly diagnostics: readonly Diagnostic[];
}

/** Recursion through n implications may enter 2^n contexts. */
const MOST_CONTEXTS = 100;

export function outlineContexts(
  program: Program,
  goals: readonly Goal[] | undefined,
  options: Options,
): Outlines {
  const compiled = compileDatalog(program, options);
  const diagnostics = [
    ...compiled.unsafeVariables(goals !== undefined),
    ...undefinedIn(compiled.program, goals),
    ...idleGoals(program),
  ];
  const attempt = <Result>(step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof ProgramError)) throw error;
      diagnostics.push(...error.diagnostics);
      return undefined;
    }
  };

  const contexts = new Contexts();
  const graphOf = (context: Context): Graph => new Graph(new Theory(compiled, context));
  const reached = new Map([
    [contexts.root, { premises: new Set<Assumption>(), called: new Set<PredicateSymbol>() }],
  ]);
  const view = goals && attempt(() => compiled.question(goals));
  diagnostics.push(...(view?.errors ?? []));
  const isStratified = unstratified(compiled).length === 0;
  const pending =
    view?.errors.length === 0 ? [{ predicate: view.predicate, context: contexts.root }] : [];

  for (const { predicate, context } of pending) {
    const here = reached.get(context);
    if (!here || here.called.has(predicate)) continue;
    here.called.add(predicate);
    const rules = graphOf(context).theory.rulesOf(predicate);
    for (const call of callsOf(rules.map(({ rule }) => rule))) {
      const assumptions = assumptionsOf(call);
      const inner = contexts.extend(context, assumptions, false);
      if (!reached.has(inner) && reached.size < MOST_CONTEXTS) {
        reached.set(inner, {
          premises: new Set([...here.premises, ...assumptions]),
          called: new Set(),
        });
        const checkEach = (): boolean => {
          for (const [index, premise] of assumptions.entries()) {
            if (!mayCloseCycle(premise)) continue;
            checkStrata(
              graphOf(contexts.extend(context, assumptions.slice(0, index + 1), false)),
              premise,
            );
          }
          return true;
        };
        if (isStratified && !attempt(checkEach)) continue;
      }
      pending.push({ predicate: call.predicate, context: inner });
    }
  }
  if (pending.some(({ context }) => !reached.has(context))) {
    diagnostics.push({
      severity: "note",
      code: "limit",
      message: `only the first ${MOST_CONTEXTS} contexts are shown`,
    });
  }

  const outlines = [...reached].map(([context, { premises }]) => ({
    premises: [...premises].map(({ written }) => written),
    skeleton: skeletonOf(graphOf(context), compiled.predicates),
  }));
  return { contexts: outlines, diagnostics };
}

function skeletonOf(graph: Graph, defined: readonly PredicateSymbol[]): Program {
  const heads = new Set([...defined, ...graph.theory.context.keys()]);
  const rules = [...heads].map((head) => build.rule(patternOf(head), dependenciesOf(head, graph)));
  return createProgram(rules, "datalog");
}

/** The user's predicates that one reads, directly or through auxiliary ones. */
function dependenciesOf(head: PredicateSymbol, graph: Graph): Goal[] {
  const goals: Goal[] = [];
  const arcs = [...graph.arcsFrom(head)];
  for (const { to, sign, place } of arcs) {
    if (!to.isAuxiliary) goals.push(goalFor({ ...patternOf(to), place }, sign));
    else
      for (const arc of graph.arcsFrom(to)) arcs.push(sign === "positive" ? arc : { ...arc, sign });
  }
  return goals;
}

function goalFor(atom: Atom, sign: Arc["sign"]): Goal {
  if (sign === "aggregate") return { kind: "grouping", goal: atom, by: [], summaries: [] };
  return sign === "positive" ? atom : build.not(atom);
}

function patternOf({ signature: { name, arity, negated } }: PredicateSymbol): Atom {
  return build.atom(
    name,
    Array.from({ length: arity }, () => build.variable("_")),
    negated,
  );
}
