export { hasComponents, hierarchyErrors } from "./ordered/hierarchy.js";
