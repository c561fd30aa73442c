import type { Diagnostic } from "@nonmono/syntax";
import { Ball, type Fault } from "../terms/fault.js";
import type { Machine } from "./machine.js";

const EVALUATION_ERRORS = new Map([
  ["zero_divisor", "division by zero"],
  ["undefined", "the result is undefined"],
  ["float_overflow", "the result is too large for a float"],
  ["int_overflow", "an integer is beyond 2^53"],
]);

/** What to tell the user if the program does not catch what was thrown. */
export function uncaught({ database, site }: Machine, thrown: Fault | Ball): Diagnostic {
  const place = site?.place;
  if (thrown instanceof Ball) {
    const message = `nothing catches ${database.describe(thrown.term)}`;
    return { severity: "error", code: "uncaught-exception", message, place };
  }
  if (thrown.describe) return thrown.describe();
  const code = thrown.name.replaceAll("_", "-");
  const culprit = site && !site.predicate.startsWith("$") ? `${site.predicate}: ` : "";
  const error = (message: string, hint?: string): Diagnostic => ({
    severity: "error",
    code,
    message: `${culprit}${message}`,
    place,
    hint,
  });
  const [first, second, third] = database.describeAll(thrown.args);
  switch (thrown.name) {
    case "instantiation_error":
      return error(
        "an argument is unbound",
        "goals run from left to right: bind it before this one",
      );
    case "type_error":
    case "domain_error":
      if (first === "evaluable")
        return error(`type error: ${second} is no number and no arithmetic function`);
      return error(`${thrown.name.replace("_", " ")}: expected ${first}, but found ${second}`);
    case "evaluation_error":
      return error(EVALUATION_ERRORS.get(first) ?? first);
    case "representation_error":
      return error("a term is cyclic", "the occurs check would have prevented that");
    case "format":
      return error(first.slice(1, -1));
    case "existence_error":
      if (first !== "matching_rule") break;
      return { severity: "error", code, message: `no rule matches ${second}`, place };
    case "permission_error":
      if (second !== "static_procedure") break;
      return error(`${third} cannot be changed`, `declare ':- dynamic ${third}.'`);
  }
  return error(database.describe(database.functors.term(thrown.name, thrown.args)));
}
