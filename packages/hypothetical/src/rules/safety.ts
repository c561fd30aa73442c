/** Errors for variables that get no value, and `--herbrand`'s way out. */
import type { Diagnostic } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";
import { type Modes, type Obstacle, obstacleIn } from "./modes.js";
import type { Accepts } from "./order.js";
import { type Adornment, allFree, type Rule } from "./rule.js";
import type { PredicateSymbol } from "./symbols.js";

const MOST_ERRORS = 20;

/** The `standalone` rules must be safe by themselves. The `called` ones may count on their caller. */
export function unsafeVariables(
  standalone: readonly Rule[],
  modes: Modes,
  called: readonly Rule[] = [],
): Diagnostic[] {
  const errors = [
    ...called.map((rule) => unsafeIn(rule, "b".repeat(rule.args.length), modes)),
    ...standalone.map((rule) => unsafeIn(rule, allFree(rule.args.length), modes)),
  ].filter((error) => error !== undefined);
  // Several rules may fail for one cause.
  const keyOf = ({ place, message }: Diagnostic): string =>
    `${place?.source.file}:${place?.start}:${message}`;
  return [...new Map(errors.map((error) => [keyOf(error), error])).values()].slice(0, MOST_ERRORS);
}

/** Why the rule cannot answer such a call, told at the variable that is the cause. */
function unsafeIn(rule: Rule, adornment: Adornment, modes: Modes): Diagnostic | undefined {
  const first = obstacleIn(rule, adornment, modes.accepts);
  if (!first) return undefined;

  // Each obstacle was found after the one that it points to, so the trail has an end.
  let cause: Obstacle = first;
  for (let next: Obstacle | undefined = first; next; ) {
    cause = next;
    next = next.call && modes.obstacleTo(next.call[0].predicate, next.call[1]);
  }
  const { variable } = cause;
  const name = variable.name.startsWith("_#") ? "_" : variable.name;
  return {
    severity: "error",
    code: "unsafe-variable",
    message: `the variable ${name} is unsafe: nothing in the body gives it a value`,
    place: variable.place ?? cause.rule.place,
    hint: hintFor(name, cause.rule, modes),
  };
}

function hintFor(name: string, { owner, body }: Rule, modes: Modes): string {
  const mend =
    body.length > 0
      ? `add an atom such as dom(${name}) to the body`
      : `give the fact a body such as dom(${name})`;
  const isModed =
    owner &&
    !modes.accepts(owner, allFree(owner.arity)) &&
    modes.accepts(owner, "b".repeat(owner.arity));
  return isModed
    ? `${mend}, or ask a query that gives ${signatureText(owner.signature)} this argument`
    : `${mend}; ${body.length > 0 ? "'not' and comparisons only test a value" : "a premise's variables are its own"}`;
}

/** The rule, with an atom of the domain for each variable that nothing else binds. */
export function overDomain(original: Rule, domain: PredicateSymbol, accepts: Accepts): Rule {
  for (let rule = original; ; ) {
    const variable = obstacleIn(rule, allFree(rule.args.length), accepts)?.variable;
    if (!variable || variable.name === "_") return rule;
    rule = { ...rule, body: [...rule.body, { kind: "read", predicate: domain, args: [variable] }] };
  }
}
