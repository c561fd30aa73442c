export { atomOf, explaining, explainingInBase, unexplained } from "./explain.js";
