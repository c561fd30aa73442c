export { FreshNames } from "./names.js";
