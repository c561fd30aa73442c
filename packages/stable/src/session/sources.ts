/** The texts of a session: each is checked when it comes, and its parts wait to be grounded. */
import { closest } from "@nonmono/base/internal";
import type { Run } from "@nonmono/core";
import { admit, doubtfulFacts, warnOfRange } from "@nonmono/core/internal";
import { instantiate, isIncremental, queryAt } from "@nonmono/ground/internal";
import {
  type Atom,
  build,
  createProgram,
  type Dialect,
  type Program,
  ProgramError,
  type Signature,
  type Statement,
  type Term,
} from "@nonmono/syntax";
import {
  declarationErrors,
  definedAtoms,
  isRelation,
  type Packed,
  packedOf,
  programError,
  resolveConstants,
  rewriteStatement,
  signatureOf,
  signatureText,
  withStatements,
} from "@nonmono/syntax/internal";
import { ASP_CONSTRUCTS } from "../stable.js";

const BASE: Statement = { kind: "part", name: "base", parameters: [] };

/** Immutable, so that a text that is refused leaves no trace. */
export class Sources {
  readonly dialect: Dialect;
  /** Of all texts, with their constants replaced. */
  #statements: readonly Statement[] = [];
  #constants: readonly Statement[] = [];
  #relations: readonly Statement[] = [];
  #defined: ReadonlyMap<string, Signature> = new Map();
  #count = 0;

  constructor(dialect: Dialect) {
    this.dialect = dialect;
  }

  /** What holds in whichever part it stands, such as `#show p/1`. */
  get declarations(): Program {
    const lasting = this.#statements.filter(
      ({ kind }) => kind === "show-signature" || kind === "declaration" || kind === "theory",
    );
    return createProgram(lasting, this.dialect);
  }

  /** These sources and one more, with its base part. Throws a `ProgramError` for a bad one. */
  with(text: Program, run: Run): { sources: Sources; base: Packed } {
    const own = packedOf(text).statements;
    const written = [...this.#constants, ...own, ...(isIncremental(text) ? queryPart() : [])];
    const errors = declarationErrors(withStatements(text, [...this.#relations, ...written]));
    if (errors.length > 0) throw new ProgramError(errors);
    const resolved = resolveConstants(withStatements(text, written), run.options.constants);
    for (const warning of doubtfulFacts(text)) if (this.#count === 0) run.report(warning);
    const admitted = this.#admit(resolved, run);
    const { tables } = packedOf(admitted);
    // Only asp has parts, and only the other dialects are rewritten.
    const statements = (
      this.dialect === "asp" ? packedOf(resolved).statements : this.#apart(admitted)
    ).filter(({ kind }) => kind !== "incremental" && kind !== "constant");

    const defined = [
      ...tables.map(({ signature }) => signature),
      ...statements.flatMap(signaturesIn),
    ];
    const sources = new Sources(this.dialect);
    sources.#statements = [...this.#statements, BASE, ...statements.filter(isWanted(statements))];
    sources.#constants = written.filter(({ kind }) => kind === "constant");
    sources.#relations = [...this.#relations, ...own.filter(isRelation)];
    sources.#defined = new Map([
      ...this.#defined,
      ...defined.map((each) => [signatureText(each), each] as const),
    ]);
    sources.#count = this.#count + 1;
    return { sources, base: { statements: instantiate(statements, "base", []), tables } };
  }

  /** The statements of a part, with the arguments in place of its parameters. */
  part(name: string, args: readonly Term[]): Statement[] {
    if (name === "base" && args.length === 0) {
      throw programError("unknown-part", "base is grounded as soon as its text is given");
    }
    const parts = this.#statements.filter((each) => each.kind === "part");
    const named = parts.filter((part) => part.name === name);
    if (named.some(({ parameters }) => parameters.length === args.length)) {
      return instantiate(this.#statements, name, args);
    }
    if (named.length > 0) {
      const [{ parameters, place }] = named;
      const message = `the part ${name} takes ${parameters.length} argument${parameters.length === 1 ? "" : "s"}, and got ${args.length}`;
      throw programError("unknown-part", message, place);
    }
    const meant = closest(
      name,
      parts.map((part) => part.name),
    );
    throw programError(
      "unknown-part",
      `there is no part named ${name}`,
      undefined,
      meant && `did you mean ${meant}?`,
    );
  }

  /** Checks all parts as one program, which may read what earlier texts define. */
  #admit(resolved: Program, run: Run): Program {
    const statements = packedOf(resolved).statements.filter(({ kind }) => kind !== "part");
    const known = Array.from(
      this.#defined.values(),
      (signature): Statement => ({ kind: "declaration", property: "defined", signature }),
    );
    const whole = withStatements(resolved, [...statements, ...known]);
    const plain = {
      meter: run.meter,
      report: run.report,
      options: { ...run.options, constants: {} },
    };
    const admitted = admit(whole, { name: "stable", accepts: ASP_CONSTRUCTS }, plain);
    warnOfRange(admitted, plain);
    return admitted;
  }

  /** The lowering of each text makes up predicates, which must not meet those of another. */
  #apart(lowered: Program): Statement[] {
    const atom = (each: Atom): Atom =>
      each.name.startsWith("#") ? { ...each, name: `${each.name} ${this.#count}` } : each;
    return packedOf(lowered).statements.map((statement) => rewriteStatement(statement, { atom }));
  }
}

function signaturesIn(statement: Statement): Signature[] {
  const isDeclared =
    statement.kind === "declaration" && ["defined", "input"].includes(statement.property);
  return isDeclared ? [statement.signature] : definedAtoms(statement).map(signatureOf);
}

/** The rules of base are grounded at once, so there is no need to keep them. */
function isWanted(statements: readonly Statement[]): (statement: Statement) => boolean {
  const base = new Set(instantiate(statements, "base", []));
  return (statement) =>
    !base.has(statement) ||
    statement.kind === "show-signature" ||
    statement.kind === "theory" ||
    (statement.kind === "declaration" && statement.property === "project");
}

/** What `#include <incmode>` declares. The loop over the steps is the caller's. */
function queryPart(): Statement[] {
  return [{ kind: "part", name: "check", parameters: ["t"] }, queryAt(build.func("t"), "false")];
}
