export { sortDistinct } from "./sort-distinct.js";
