export { magicRefusal } from "./magic/magic.js";
export { magicProgram } from "./magic/magic-sets.js";
export { FreshNames } from "./names.js";
export { findTCompletion } from "./t-completion/strategy.js";
