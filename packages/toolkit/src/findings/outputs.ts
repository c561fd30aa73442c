import { type Diagnostic, type Program, relationsOf } from "@nonmono/syntax";
import {
  definedAtoms,
  likelyMeant,
  packedOf,
  signatureOf,
  signatureText,
} from "@nonmono/syntax/internal";

/** The declared outputs that nothing defines. A run cannot tell, as it may see only a slice of the program. */
export function undefinedOutputs(program: Program): Diagnostic[] {
  const outputs = [...relationsOf(program).values()].filter(({ isInput }) => !isInput);
  if (outputs.length === 0) return [];
  const { statements, tables } = packedOf(program);
  const defined = [
    ...tables.map(({ signature }) => signature),
    ...statements.flatMap(definedAtoms).map(signatureOf),
  ];
  const keys = new Set(defined.map(signatureText));
  return outputs
    .filter(({ signature }) => !keys.has(signatureText(signature)))
    .map(({ signature, place }) => {
      const meant = likelyMeant(signature, defined);
      return {
        severity: "warning",
        code: "undefined-predicate",
        message: `${signatureText(signature)} is an output but never defined`,
        place,
        hint: meant && `did you mean ${signatureText(meant)}?`,
      };
    });
}
