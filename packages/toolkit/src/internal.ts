export { unknownName } from "./registry.js";
