export { atomOf, explaining, unexplained } from "./explain.js";
export { headlineOf, statementOf } from "./formats/phrases.js";
