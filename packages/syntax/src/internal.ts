export { constructsOf, type Use } from "./analysis/constructs.js";
export { PredicateGraph } from "./analysis/dependencies.js";
export * from "./analysis/occurrences.js";
export { likelyMeant, undefinedPredicates } from "./analysis/undefined.js";
export { badArgument, checkProgram, checkText } from "./arguments.js";
export * from "./arithmetic.js";
export { isBase } from "./asp/reader.js";
export { isRelation, writeRelation } from "./columns/comments.js";
export { declarationErrors, misfits } from "./columns/misfits.js";
export { columnNames, columnText, fits, isSymbol } from "./columns/relations.js";
export { declaredCell } from "./columns/rows.js";
export { relationNamed, rowOf, selectionOf } from "./columns/selection.js";
export { type Constants, constantsOf, resolveConstants, substituteConstants } from "./constants.js";
export {
  calledTransaction,
  constraintsOf,
  declaredPredicates,
  transactionsOf,
  withoutTransactions,
} from "./datalog/declarations.js";
export { isNumericFunction } from "./datalog/numbers.js";
export * from "./datalog/scopes.js";
export { programError } from "./diagnostic.js";
export { type Cell, type FactTable, factAt, isData, placeOfFact } from "./facts.js";
export { fingerprint } from "./fingerprint.js";
export { foreignSpelling } from "./foreign.js";
export { MOST_ERRORS, MOST_NESTING, MOST_PASSED, tooManyPassed } from "./limits.js";
export { parseGroundAtom } from "./parse.js";
export {
  fromPacked,
  type Packed,
  packedOf,
  tablesFor,
  withStatements,
  withTables,
} from "./program.js";
export { allDeclarationsOf, declarationsOf, isTabled } from "./prolog/directives.js";
export type { Notation } from "./prolog/operators.js";
export { goalAsTerm } from "./prolog/printer.js";
export { notationOf } from "./prolog/reader.js";
export { relevantClauses } from "./prolog/relevance.js";
export { chain, elementsOf, is, operandsOf } from "./prolog/shapes.js";
export { MATCHES } from "./prolog/single-sided.js";
export { IMPURE, PROCEDURAL } from "./prolog/system-names.js";
export { type Style, writeTerm } from "./prolog/writer.js";
export * from "./rewrite.js";
export * from "./signature.js";
export { dialectOf } from "./source.js";
export { spell } from "./spell.js";
export * from "./terms.js";
export * from "./theory.js";
export { commentsIn, type Token, tokensOf } from "./tokens.js";
export { CONS, isConstantName, NIL } from "./values.js";
