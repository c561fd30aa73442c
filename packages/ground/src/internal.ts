export { universeOf } from "@nonmono/fixpoint/internal";
export { admitAndGround, GROUNDABLE } from "./api.js";
export { groundToProgram, printGround } from "./formats/text.js";
export { groundProgram } from "./ground.js";
export * from "./ground-program.js";
export type { Mode } from "./grounding.js";
export { type Horizon, horizons } from "./horizons.js";
export { Rules, type Weighting } from "./rules.js";
