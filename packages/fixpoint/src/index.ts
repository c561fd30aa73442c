export { least, perfect } from "./semantics.js";
export { type XyClique, xyCliques } from "./stages/cliques.js";
