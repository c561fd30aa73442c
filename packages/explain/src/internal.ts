export { atomOf, EXPLAINED, explaining, unexplained } from "./explain.js";
