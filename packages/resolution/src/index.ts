export { constructive, type ResolutionOptions, sldnf } from "./procedures.js";
