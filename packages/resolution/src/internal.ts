export { callWarnings, needsResolution } from "./calls.js";
