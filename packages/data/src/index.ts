export { type CsvOptions, writeCsv } from "./csv/write.js";
export { decode } from "./decode.js";
export { askRows, rowsOf } from "./rows.js";
export { type Loaded, readRows, type TableFile, type TableOptions, withTable } from "./tables.js";
export { typesOf } from "./types.js";
