/** Cuts a text into records, and remembers where each stands. */
import Papa from "papaparse";

export interface CsvRecord {
  /** Without the blanks around a field that has no quotes. */
  readonly fields: string[];
  readonly start: number;
  readonly end: number;
  /** As a spreadsheet counts it: from 1, with the header and the empty rows. */
  readonly row: number;
  readonly hasBadQuotes: boolean;
}

/** Where the records start, and what divides their fields. */
export interface Cut {
  readonly separator: string;
  readonly start: number;
  readonly row: number;
}

/** Visits the records that are not empty, until `visit` returns false. */
export function eachRecord(
  text: string,
  { separator, start: offset, row: first }: Cut,
  visit: (record: CsvRecord) => boolean,
): void {
  // The library takes one kind of line end. With CRLF, the CR is a blank after the last field.
  const newline = text.includes("\n") ? "\n" : "\r";
  let [start, row] = [offset, first];
  const take = (fields: string[], next: number, hasBadQuotes: boolean): boolean => {
    let end = next;
    while (end > start && (text[end - 1] === "\n" || text[end - 1] === "\r")) end--;
    const isBlank = trimFields(fields, text, start, end);
    // A row of one empty string is told from an empty row by its quotes.
    const isEmpty = isBlank && !hasBadQuotes && !(end - start === 2 && text[start] === '"');
    const goesOn = isEmpty || visit({ fields, start, end, row, hasBadQuotes });
    start = next;
    row++;
    return goesOn;
  };

  // Up to the first quote a record is a line, which is quicker to cut than to hand over.
  const quote = text.indexOf('"', start);
  const plainEnd = quote < 0 ? text.length : quote;
  let cut = text.indexOf(separator, start);
  for (
    let end = text.indexOf(newline, start);
    end >= 0 && end < plainEnd;
    end = text.indexOf(newline, start)
  ) {
    const fields: string[] = [];
    let from = start;
    for (; cut >= 0 && cut < end; cut = text.indexOf(separator, from)) {
      fields.push(text.slice(from, cut));
      from = cut + 1;
    }
    fields.push(text.slice(from, end));
    if (!take(fields, end + 1, false)) return;
  }

  const rest = start;
  Papa.parse<string[]>(text.slice(rest), {
    delimiter: separator,
    newline,
    step({ data, errors, meta }, parser) {
      if (!take(data, rest + meta.cursor, errors.length > 0)) parser.abort();
    },
  });
}

/** Returns whether all are empty. */
function trimFields(fields: string[], text: string, start: number, end: number): boolean {
  let isBlank = true;
  for (let at = 0; at < fields.length; at++) {
    const field = fields[at];
    const bare = field.trim();
    if (bare.length < field.length && !text.slice(start, end).includes(quoted(field))) {
      // After a blank, the library takes a quote for a letter.
      const isQuoted = bare.length > 1 && bare.startsWith('"') && bare.endsWith('"');
      fields[at] = isQuoted ? bare.slice(1, -1).replaceAll('""', '"') : bare;
    }
    isBlank &&= fields[at] === "";
  }
  return isBlank;
}

function quoted(field: string): string {
  return `"${field.replaceAll('"', '""')}"`;
}

/** The number of fields up to the last that is not empty. */
export function widthOf({ fields }: CsvRecord): number {
  return fields.findLastIndex((field) => field !== "") + 1;
}

/** Where a field stands. Only a message needs it, so it is found afterwards. */
export function spanOf(
  text: string,
  record: CsvRecord,
  separator: string,
  position: number,
): [number, number] {
  let start = record.start;
  for (const [at, field] of record.fields.entries()) {
    const spelling = text.startsWith(quoted(field), start) ? quoted(field) : field;
    const found = text.slice(start, record.end).indexOf(spelling);
    if (found < 0) break;
    if (at === position) return [start + found, start + found + spelling.length];
    start = text.indexOf(separator, start + found + spelling.length) + 1;
    if (start === 0) break;
  }
  return [record.start, record.end];
}
