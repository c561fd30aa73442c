export { hasComponents, hierarchyErrors } from "./ordered/hierarchy.js";
export { reduceToNormal } from "./ordered/to-normal.js";
