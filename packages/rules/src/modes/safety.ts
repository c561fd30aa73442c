/** Errors for variables that get no value, and `--herbrand`'s way out. */
import type { Diagnostic, Dialect, Place, Program } from "@nonmono/syntax";
import { ANONYMOUS, MOST_ERRORS, packedOf, signatureText } from "@nonmono/syntax/internal";
import { type Adornment, allBound, allFree, type PredicateSymbol, type Rule } from "../rule.js";
import { writtenName } from "./anonymous.js";
import { closeStatement } from "./closure.js";
import { type Modes, type Obstacle, obstacleIn } from "./modes.js";
import type { Accepts } from "./order.js";

/** Those of a normal program that is to be grounded whole. */
export function unsafeVariables(program: Program): Diagnostic[] {
  const errors = new Errors();
  for (const statement of packedOf(program).statements) {
    // Where nothing binds them, the variables of an abducible range over the constants.
    if (statement.kind === "abducible") continue;
    for (const { variable, isLocal } of closeStatement(statement).unsafe) {
      const name = writtenName(variable);
      const scope = isLocal ? "condition" : "body";
      const hint = groundingHint(name, scope, program.dialect);
      errors.add(name, scope, variable.place ?? statement.place, hint);
    }
    if (errors.isFull) break;
  }
  return errors.all;
}

/** The `standalone` rules must be safe by themselves. The `called` ones may count on their caller. */
export function unsafeRules(
  standalone: readonly Rule[],
  modes: Modes,
  called: readonly Rule[] = [],
): Diagnostic[] {
  const errors = new Errors();
  const check = (rule: Rule, adornment: Adornment): void => {
    const cause = errors.isFull ? undefined : causeIn(rule, adornment, modes);
    if (!cause) return;
    const name = writtenName(cause.variable);
    const place = cause.variable.place ?? cause.rule.place;
    errors.add(name, "body", place, callingHint(name, cause.rule, modes));
  };
  for (const rule of called) check(rule, allBound(rule.args.length));
  for (const rule of standalone) check(rule, allFree(rule.args.length));
  return errors.all;
}

/** Several rules may fail for one cause, as do the readings of a pool. */
class Errors {
  readonly #byCause = new Map<string, Diagnostic>();

  get all(): Diagnostic[] {
    return [...this.#byCause.values()];
  }

  get isFull(): boolean {
    return this.#byCause.size >= MOST_ERRORS;
  }

  add(name: string, scope: string, place: Place | undefined, hint: string): void {
    const cause = place ? `${place.source.file}:${place.start}:${name}` : `${this.#byCause.size}`;
    const message = `the variable ${name} is unsafe: nothing in the ${scope} gives it a value`;
    this.#byCause.set(cause, { severity: "error", code: "unsafe-variable", message, place, hint });
  }
}

/** Each obstacle was found after the one that it points to, so the trail has an end. */
function causeIn(rule: Rule, adornment: Adornment, modes: Modes): Obstacle | undefined {
  let cause: Obstacle | undefined;
  for (let next = obstacleIn(rule, adornment, modes.accepts); next; ) {
    cause = next;
    next = next.call && modes.obstacleTo(next.call[0].predicate, next.call[1]);
  }
  return cause;
}

function groundingHint(name: string, scope: string, dialect: Dialect): string {
  if (name === ANONYMOUS) return "_ may stand only as an argument of an atom in a body";
  const range = dialect === "asp" ? ` or ${name} = 1..9` : "";
  const mend = `add a positive literal such as dom(${name})${range} to the ${scope}`;
  return `${mend}; 'not', most arithmetic and comparisons only test a value`;
}

function callingHint(name: string, { owner, body }: Rule, modes: Modes): string {
  const mend =
    body.length > 0
      ? `add an atom such as dom(${name}) to the body`
      : `give the fact a body such as dom(${name})`;
  const isModed = owner && !modes.isSafe(owner) && modes.accepts(owner, allBound(owner.arity));
  return isModed
    ? `${mend}, or ask a query that gives ${signatureText(owner.signature)} this argument`
    : `${mend}; ${body.length > 0 ? "'not' and comparisons only test a value" : "a fact has no variables"}`;
}

/** The rule, with an atom of the domain for each variable that nothing else binds. */
export function overDomain(original: Rule, domain: PredicateSymbol, accepts: Accepts): Rule {
  for (let rule = original; ; ) {
    const variable = obstacleIn(rule, allFree(rule.args.length), accepts)?.variable;
    if (!variable || variable.name === ANONYMOUS) return rule;
    rule = { ...rule, body: [...rule.body, { kind: "read", predicate: domain, args: [variable] }] };
  }
}
