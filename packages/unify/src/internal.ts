export { freeVariables, requantify, simplify } from "./constraint.js";
export { substituteAll } from "./substitution.js";
export { freshNames, nameAnonymous } from "./terms.js";
export { RIGID, unifier } from "./unifier.js";
