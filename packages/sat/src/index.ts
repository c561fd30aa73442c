export { ALWAYS, type Literal, NEVER, negate } from "./literal.js";
export type { WeightConstraint } from "./normal-form.js";
export type { Guidance } from "./order.js";
export type { Assignment, Propagation, Propagator, Reason } from "./propagator.js";
export { type Enumeration, Solver } from "./solver.js";
