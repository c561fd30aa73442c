/**
 * The errors for an ill-typed argument that a predicate would otherwise just fail to unify. They are
 * looked for only once a call has failed, so one that succeeds pays nothing.
 */
import { NIL } from "@nonmono/syntax/internal";
import { type Cell, Struct, Text, Var } from "../terms/cells.js";
import { domainError, typeError } from "../terms/fault.js";
import { skipList } from "../terms/walks.js";
import { builtin, isInteger, type Native, type Natives, test } from "./native.js";

/** Throws unless the term, which is no variable, is of the type or may become so. */
type Check = (term: Cell) => void;

const any: Check = () => {};

const integer: Check = (term) => {
  if (!isInteger(term)) throw typeError("integer", term);
};

const atomic: Check = (term) => {
  if (term instanceof Struct) throw typeError("atom", term);
};

const list: Check = (term) => {
  const { tail } = skipList(term);
  if (tail !== NIL && !(tail instanceof Var)) throw typeError("list", term);
};

const characters: Check = (term) => {
  if (!(term instanceof Text)) list(term);
};

function oneOf(domain: string, names: string): Check {
  return (term) => {
    if (typeof term !== "string") throw typeError("atom", term);
    if (!names.split(" ").includes(term)) throw domainError(domain, term);
  };
}

const SIGNATURES: ReadonlyMap<string, readonly Check[]> = new Map([
  ["atom_length/2", [any, integer]],
  ["string_length/2", [any, integer]],
  ["char_code/2", [any, integer]],
  ["atom_chars/2", [any, characters]],
  ["atom_codes/2", [any, characters]],
  ["number_chars/2", [any, characters]],
  ["number_codes/2", [any, characters]],
  ["name/2", [any, characters]],
  ["upcase_atom/2", [any, atomic]],
  ["downcase_atom/2", [any, atomic]],
  ["split_string/4", [any, any, any, list]],
  ["=../2", [any, list]],
  ["compare/3", [oneOf("order", "< = >")]],
]);

export function withTypeErrors(indicator: string, native: Native): Native {
  const checks = SIGNATURES.get(indicator);
  if (!checks || native.kind !== "builtin") return native;
  const { run } = native;
  return builtin((machine, first, second, third, fourth) => {
    if (run(machine, first, second, third, fourth)) return true;
    const args = [first, second, third, fourth];
    for (const [at, check] of checks.entries()) if (!(args[at] instanceof Var)) check(args[at]);
    return false;
  });
}

function unboundOr(check: Check): Native {
  return test((_, term) => {
    if (!(term instanceof Var)) check(term);
    return true;
  });
}

/** For the predicates that are written in Prolog. */
export const ARGUMENT_TYPES: Natives = {
  "$may_be_integer/1": unboundOr(integer),
  "$may_be_list/1": unboundOr(list),
  "$may_be_specifier/1": unboundOr(oneOf("operator_specifier", "xfx xfy yfx fy fx xf yf")),
};
