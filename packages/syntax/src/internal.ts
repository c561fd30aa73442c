export { ANONYMOUS } from "./analysis/anonymous.js";
export { linksOf, unsigned } from "./analysis/binding.js";
export { constructsOf, type Use } from "./analysis/constructs.js";
export { PredicateGraph } from "./analysis/dependencies.js";
export { branchesOf, flatten } from "./analysis/junctions.js";
export * from "./analysis/occurrences.js";
export { closeStatement, DOMAIN, unsafeVariables } from "./analysis/safety.js";
export { undefinedPredicates } from "./analysis/undefined.js";
export { badArgument, checkProgram, checkText } from "./arguments.js";
export * from "./arithmetic.js";
export { isBase } from "./asp/reader.js";
export { type Constants, constantsOf, resolveConstants, substituteConstants } from "./constants.js";
export {
  constraintsOf,
  declaredPredicates,
  transactionsOf,
  withoutTransactions,
} from "./datalog/declarations.js";
export { lowerDatalog, lowerDatalogGoal } from "./datalog/lower.js";
export { evaluate, isNumericFunction, type Numeric } from "./datalog/numbers.js";
export * from "./datalog/scopes.js";
export { Sharing } from "./datalog/sharing.js";
export { programError } from "./diagnostic.js";
export { type Cell, type FactTable, factAt, isData, placeOfFact } from "./facts.js";
export { MOST_NESTING } from "./limits.js";
export { DISJUNCTION, RANGE } from "./normal-bodies.js";
export { parseGroundAtom } from "./parse.js";
export { fromPacked, type Packed, packedOf, withStatements } from "./program.js";
export { declarationsOf, isTabled } from "./prolog/directives.js";
export { lowerProlog, lowerPrologGoal } from "./prolog/lower.js";
export { goalAsTerm } from "./prolog/printer.js";
export { relevantClauses } from "./prolog/relevance.js";
export { IMPURE, PROCEDURAL } from "./prolog/system-names.js";
export * from "./rewrite.js";
export * from "./signature.js";
export { dialectOf } from "./source.js";
export { spell } from "./spell.js";
export * from "./terms.js";
export { CONS, isConstantName, NIL } from "./values.js";
