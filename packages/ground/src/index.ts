export { type Grounded, ground, groundAsync } from "./api.js";
export { parseAspif } from "./formats/aspif-reader.js";
