import { parse, printProgram } from "@nonmono/syntax";
import { defineTheorem, same, type Theorem } from "@nonmono/testkit";
import { texts } from "../inputs/texts.js";

const printParse = defineTheorem({
  id: "print-parse",
  claim: "Printing a program and parsing it again gives the same tree.",
  condition: "each dialect, with operators nested in every way",
  source: "The grammars of the dialects",
  given: texts,
  check({ dialect, lines }) {
    const program = parse(lines.join("\n"), { dialect });
    const printed = printProgram(program);
    same({
      tree: { statements: program.statements },
      [`tree of ${printed.trim()}`]: { statements: parse(printed, { dialect }).statements },
    });
  },
});

export const syntax: readonly Theorem[] = [printParse];
