/** Definitions, references, renaming and the outline. */
import type { Place, Source } from "@nonmono/syntax";
import { isConstantName } from "@nonmono/syntax/internal";
import {
  type DocumentSymbol,
  LSPErrorCodes,
  ResponseError,
  SymbolKind,
} from "vscode-languageserver";
import { type Cursor, dialectAt, predicateAt, statementAt, variableAt } from "./cursor.js";
import { signatureOf } from "./hover.js";
import { type Mention, type Predicate, predicatesOf } from "./mentions.js";
import { rangeOf } from "./ranges.js";
import type { Unit } from "./workspace.js";

/** A predicate of a million facts has no use for a list of them all. */
const MOST_DEFINITIONS = 100;

function mentionsOf({ key }: Predicate, units: readonly Unit[]): Mention[] {
  return units.flatMap(({ program }) => predicatesOf(program).get(key)?.mentions ?? []);
}

function placesOf(mentions: readonly Mention[]): Place[] {
  const places = mentions.flatMap(({ place }) => place ?? []);
  return [
    ...new Map(places.map((place) => [`${place.start} ${place.source.file}`, place])).values(),
  ];
}

function variablePlaces(cursor: Cursor): Place[] {
  return variableAt(cursor).map(({ start, end }) => ({ source: cursor.source, start, end }));
}

/** The rules and facts, or where there are none the declaration. */
export function definitionsAt(cursor: Cursor): Place[] {
  const found = predicateAt(cursor);
  if (!found) return variablePlaces(cursor).slice(0, 1);
  const mentions = mentionsOf(found.predicate, cursor.units);
  const definitions = mentions.filter(({ role }) => role === "definition");
  const chosen =
    definitions.length > 0 ? definitions : mentions.filter(({ role }) => role === "declaration");
  return placesOf(chosen.slice(0, MOST_DEFINITIONS));
}

export function referencesAt(cursor: Cursor, withDefinitions: boolean): Place[] {
  const found = predicateAt(cursor);
  if (!found) return variablePlaces(cursor);
  return placesOf(
    mentionsOf(found.predicate, cursor.units).filter(
      ({ role }) => withDefinitions || role === "use",
    ),
  );
}

function refusal(message: string): ResponseError {
  return new ResponseError(LSPErrorCodes.RequestFailed, message);
}

/** The places that get the new name. Throws where that could change what the program means. */
export function placesToRename(cursor: Cursor, name: string): Place[] {
  const { units } = cursor;
  const isAsp = dialectAt(cursor) === "asp";
  const found = predicateAt(cursor);
  if (!found) {
    const places = variablePlaces(cursor);
    if (places.length === 0) throw refusal("Only a predicate or a variable can be renamed.");
    if (!/^_*\p{Lu}[\p{L}\p{N}_]*$/u.test(name)) throw refusal(`${name} cannot name a variable.`);
    if (statementAt(cursor).some(({ text }) => text === name))
      throw refusal(`This statement has a variable ${name} already.`);
    return places;
  }

  const { predicate } = found;
  const mentions = mentionsOf(predicate, units);
  const key = `${name}/${predicate.arity}`;
  if (!isConstantName(name) || (!isAsp && /^_|'/.test(name)))
    throw refusal(`${name} cannot name a predicate.`);
  if (units.some(({ program }) => predicatesOf(program).has(key)))
    throw refusal(`There is a predicate ${key} already.`);
  if (units.some(({ errors }) => errors.some(({ code }) => code !== "misfit"))) {
    throw refusal(
      "Mend the errors first: a statement that cannot be read would keep the old name.",
    );
  }
  if (mentions.some(({ place }) => !place))
    throw refusal(`${predicate.key} is written as an operator somewhere.`);
  if (dialectAt(cursor) === "prolog" && mentions.every(({ role }) => role === "use")) {
    throw refusal(`${predicate.key} is not defined in this file.`);
  }
  return placesOf(mentions);
}

/** One for each predicate that the file defines or declares, at the first statement that does. */
export function symbolsIn(source: Source, { program }: Unit): DocumentSymbol[] {
  const firsts = [...predicatesOf(program).values()].flatMap((predicate) => {
    const { place, statement } =
      predicate.mentions.find((each) => each.role !== "use" && each.place?.source === source) ?? {};
    return place && statement ? [{ predicate, place, statement }] : [];
  });
  return firsts
    .sort((a, b) => a.place.start - b.place.start)
    .map(({ predicate, place, statement }) => ({
      name: predicate.key,
      detail: signatureOf(predicate, program),
      kind: SymbolKind.Function,
      range: rangeOf(source, {
        start: Math.min(statement.start, place.start),
        end: Math.max(statement.end, place.end),
      }),
      selectionRange: rangeOf(source, place),
    }));
}
