export { least, perfect } from "./semantics.js";
