/** The trivial graph format: the arguments, a line with `#`, and the attacks. Labels are ignored. */
import { IntList } from "@nonmono/base/internal";
import type { Place, Source } from "@nonmono/syntax";
import { programError } from "@nonmono/syntax/internal";
import { AttackGraph, unknownArgument } from "../attack-graph.js";
import type { AbstractFramework } from "../framework.js";
import { Lines } from "./lines.js";

export function readTgf(source: Source): AbstractFramework {
  const lines = new Lines(source);
  const numbers = new Map<string, number>();
  let labelled: Place | undefined;
  let isSeparated = false;
  while (!isSeparated && lines.next()) {
    const [name, label] = lines.words;
    // Above the first argument, a lone # is an empty line of a comment.
    if (lines.isSeparator) isSeparated = numbers.size > 0;
    else if (!numbers.has(name)) numbers.set(name, numbers.size);
    if (label !== undefined) labelled ??= lines.place();
  }
  if (labelled && !isSeparated) {
    const message = "expected an argument: in tgf, the attacks follow a line with only #";
    const hint = "the other formats start with 'p af N', 'p aba N' or 'arg(NAME).'";
    throw programError("syntax", message, labelled, hint);
  }

  const edges = new IntList();
  while (lines.next()) {
    if (lines.isSeparator) continue;
    if (lines.words.length < 2) throw lines.expected("an attack, as in 'a b'");
    for (const word of [0, 1]) {
      const name = lines.words[word];
      const node = numbers.get(name);
      if (node === undefined) throw unknownArgument(name, numbers.keys(), lines.place(word));
      edges.push(node);
    }
  }
  return new AttackGraph([...numbers.keys()], edges.view());
}
