/** Pieces of Graphviz's language, in which any text is drawn as it is. */
export {
  dotGraph as graph,
  dotLabel as label,
  dotName as name,
  dotNode as node,
} from "@nonmono/base/internal";
