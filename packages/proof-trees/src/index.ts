export type { Axiom, FailureAxiom, SuccessAxiom } from "./axioms/axioms.js";
export { continuations, maximalTrees } from "./axioms/continuation.js";
export { printProofTree } from "./axioms/print.js";
export {
  type Assumption,
  assumptions,
  isProofTree,
  type ProofTree,
  type Step,
} from "./axioms/proof-tree.js";
export { irregularity, type Witness } from "./axioms/regularity.js";
export { type ProofOptions, proofs, type SelectionFunction } from "./axioms/search.js";
export { isInstance, isSimilar } from "./axioms/similarity.js";
export {
  type Application,
  type ApplicationRule,
  type AxiomSystem,
  eigenvariable,
  type Fresh,
} from "./axioms/system.js";
export { fSystem, pfSystem, pSystem } from "./axioms/systems.js";
export type { Test } from "./local/arithmetic.js";
export { bottomUp, type Denotation, treeFrom } from "./local/bottom-up.js";
export {
  type DerivationTree,
  derivationTree,
  derivationTreeAsync,
} from "./local/derivation-tree.js";
export type { ConstraintDomain } from "./local/domain.js";
export { finiteTrees, type TermConstraint, type TermStore } from "./local/finite-trees.js";
export { fromLocalGoal, fromLocalProgram } from "./local/from-local.js";
export {
  type AndAtomic,
  depthOf,
  type LocalClause,
  type LocalGoal,
  type LocalProgram,
  leavesOf,
  type Negation,
  type PureAtom,
  type Tree,
} from "./local/goal.js";
export type { ComputationRule } from "./local/grower.js";
export { andCompositions, crossProduct, negateTree, quantifyTree } from "./local/operations.js";
export type { Outline } from "./local/outline.js";
export { parallelTree } from "./local/parallel.js";
export { isSameTree, printLocalTree } from "./local/renaming.js";
export { type SearchTree, type SearchTreeOptions, searchTree } from "./local/search.js";
export { type Classification, classifyTree, type Status } from "./local/status.js";
export { toLocalGoal, toLocalProgram } from "./local/to-local.js";
