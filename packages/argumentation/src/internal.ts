export { atomOf, type Clause, clauseOf, type Premise, type Signed } from "./programs/clauses.js";
export { atomsIn, instancesOf, sentenceOf } from "./programs/instances.js";
export { isProjecting, sealed, unsealed } from "./programs/projection.js";
