import { dependencyGraph, type Program, type Statement } from "@nonmono/syntax";
import { signatureText } from "@nonmono/syntax/internal";

/** The `#show` statements that hide a transformation's new predicates, unless the user's do so. */
export function hidingNewPredicates(original: Program, transformed: Program): Statement[] {
  if (transformed.statements.some(({ kind }) => kind === "show-signature")) return [];
  const written = new Set(dependencyGraph(original).predicates.map(signatureText));
  const { predicates } = dependencyGraph(transformed);
  const shown = predicates.filter((each) => written.has(signatureText(each)));
  if (shown.length === predicates.length) return [];
  if (shown.length === 0) return [{ kind: "show-signature" }];
  return shown.map((signature) => ({ kind: "show-signature", signature }));
}
