export { type Grounded, ground } from "./api.js";
export { parseAspif } from "./formats/aspif-reader.js";
