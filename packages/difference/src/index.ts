export { difference } from "./difference.js";
