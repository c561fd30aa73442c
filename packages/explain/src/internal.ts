export { atomOf, explaining, unexplained } from "./explain.js";
