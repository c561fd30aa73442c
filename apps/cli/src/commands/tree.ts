import { derivationTreeAsync } from "@nonmono/proof-trees";
import { type CommonFlags, jobOf } from "../flags.js";
import { report, statusOf, stopText, write, writeJson } from "../output.js";
import { dotLines, isCutOff, nodesOf, summaryOf, textLines } from "../tree-formats.js";
import { watched } from "../watch.js";

export interface TreeFlags extends CommonFlags {
  readonly query: string;
  readonly parallel?: boolean;
  readonly depth?: number;
  readonly dot?: boolean;
}

export async function treeCommand(files: readonly string[], flags: TreeFlags): Promise<number> {
  const { program, options } = await jobOf(files, flags);
  const rule = flags.parallel ? "parallel" : "leftmost";
  const depth = flags.depth ?? flags.depthLimit;
  const tree = await watched((watching) =>
    derivationTreeAsync(program, flags.query, { ...options, ...watching, rule, depth }),
  );
  const { root, stopped, diagnostics } = tree;
  const nodes = nodesOf(root);

  if (flags.json) {
    const listed = nodes.map(({ outline, parent, isSubsidiary }, id) => ({
      id,
      parent: parent ?? null,
      subsidiary: isSubsidiary,
      literals: outline.literals,
      bindings: outline.bindings,
      constraints: outline.constraints,
      status: outline.status,
      cutOff: isCutOff(outline),
    }));
    const exhausted = !nodes.some(({ outline }) => isCutOff(outline));
    const dot = flags.dot ? [...dotLines(nodes)].join("") : undefined;
    await writeJson({ status: root.status, nodes: listed, exhausted, stopped, dot }, diagnostics);
    return statusOf(tree);
  }

  for (const line of flags.dot ? dotLines(nodes) : textLines(nodes)) await write(line);
  if (!flags.dot) await write(`${summaryOf(nodes, stopped && stopText(stopped))}\n`);
  report(diagnostics);
  return statusOf(tree);
}
