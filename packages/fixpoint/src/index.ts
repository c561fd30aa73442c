export { least, perfect } from "./semantics.js";
export { type XyClique, type XyJudgement, xyCliques } from "./stages/cliques.js";
