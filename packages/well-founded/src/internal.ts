export { printGround } from "@nonmono/ground/internal";
export { findResidual, residualOf } from "./residual.js";
export { type WellFounded, wellFoundedValuation } from "./valuation.js";
