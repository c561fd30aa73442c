export { FreshNames } from "./names.js";
export { findTCompletion } from "./t-completion/strategy.js";
