/** What the compiler knows of a program's declarations. `nonmono types` writes it. */
import type { Program } from "../program.js";
import type { Row } from "./rows.js";

/** The type of a row of each declared predicate. As it stands, it is that of any program. */
export interface Schema {
  readonly inputs: Readonly<Record<string, object>>;
  readonly outputs: Readonly<Record<string, Row>>;
}

/** Rows for some of the inputs. */
export type InputRows<Declared extends Schema> = [keyof Declared["inputs"]] extends [never]
  ? Readonly<Record<string, never>>
  : { readonly [Name in keyof Declared["inputs"]]?: Iterable<Declared["inputs"][Name]> };

/** The name of a declared predicate. */
export type NameIn<Declared extends Schema> = string &
  (keyof Declared["inputs"] | keyof Declared["outputs"]);

/** A row of a declared predicate. */
export type RowIn<Declared extends Schema, Name extends NameIn<Declared>> = (Declared["outputs"] &
  Declared["inputs"])[Name];

/** A program whose declarations the compiler knows, such as one that is imported. */
export interface TypedProgram<Declared extends Schema = Schema> extends Omit<Program, "withFacts"> {
  /** Never there. It only carries the type. */
  readonly schema?: Declared;
  withFacts(facts: InputRows<Declared>): TypedProgram<Declared>;
}
