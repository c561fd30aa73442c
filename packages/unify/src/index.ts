export {
  type Constraint,
  type Disequation,
  disequation,
  type Equation,
  equation,
} from "./constraint.js";
export { compose, type Substitution, substitute } from "./substitution.js";
export { conjoin, constraintsOf, entails, negate, project, type System, solve } from "./system.js";
export { variablesOf } from "./terms.js";
export { isVariant, match, subsumes, unify } from "./unify.js";
