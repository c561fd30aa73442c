/** The commands and their flags. */
import { builtInProcedures, builtInSemantics, builtInTransformations } from "@nonmono/toolkit";
import { Command, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { assumeFlag } from "./assumptions.js";
import { abduceCommand, abduceUsage } from "./commands/abduce.js";
import { argueCommand, argueUsage } from "./commands/argue.js";
import { checkCommand } from "./commands/check.js";
import { compareCommand } from "./commands/compare.js";
import { equivalentCommand, equivalentUsage } from "./commands/equivalent.js";
import { explainCommand, explainUsage } from "./commands/explain.js";
import { fmtCommand, fmtUsage } from "./commands/fmt.js";
import { groundCommand } from "./commands/ground.js";
import { lspCommand, lspUsage } from "./commands/lsp.js";
import { queryCommand } from "./commands/query.js";
import { replCommand, replUsage } from "./commands/repl.js";
import { runCommand } from "./commands/run.js";
import { solveCommand } from "./commands/solve.js";
import { transactCommand } from "./commands/transact.js";
import { transformCommand } from "./commands/transform.js";
import { treeCommand } from "./commands/tree.js";
import { typesCommand, typesUsage } from "./commands/types.js";
import { examplesText } from "./examples.js";
import { count, withCommonFlags } from "./flags.js";

const STATS = ["--stats", "tell where the time went, and which rules made the most"] as const;
const COMPONENT = ["--component <name>", "in ordered logic, by default the one lowest"] as const;

function listing(title: string, entries: readonly { name: string; summary: string }[]): string {
  return `\n${title}:\n${entries.map(({ name, summary }) => `  ${name.padEnd(24)}${summary}`).join("\n")}`;
}

function exitingWith<Args extends unknown[]>(
  run: (...args: Args) => Promise<number>,
): (...args: Args) => Promise<void> {
  return async (...args) => {
    process.exitCode = await run(...args);
  };
}

function withUpdateFlags(command: Command): Command {
  return command
    .option("--sequential", "make a transaction's updates one after the other")
    .option("--strong", "abort where an update finds nothing to change");
}

/** Throws on bad usage, and leaves the message to the caller. */
export function commandLine(): Command {
  const root = new Command("nonmono")
    .description(`${manifest.description}.`)
    .version(manifest.version)
    .exitOverride()
    .configureOutput({ outputError: () => {} });

  const solve = root
    .command("solve")
    .description("list the models of a program")
    .option("-s, --semantics <name>", "by default that of the dialect")
    .option("-n, --models <n>", "the most models to list, 0 for all (default: 10)", count)
    .addOption(new Option("--brave", "what holds in some model").conflicts("cautious"))
    .option("--cautious", "what holds in every model")
    .option(...COMPONENT)
    .option("--project", "one model for each projection onto the #project or shown atoms")
    .addOption(assumeFlag())
    .option("--no-optimise", "set the objective aside, and list all models")
    .option("--minimal", "only the models whose shown atoms are minimal as sets")
    .option("--minimise-variable <name>", "minimise a variable of the &diff constraints")
    .option("--quiet", "count the models without listing them")
    .option(...STATS)
    .addHelpText("after", listing("Semantics", builtInSemantics));
  withCommonFlags(solve).action(exitingWith(solveCommand));

  const query = root
    .command("query")
    .description("answer a goal")
    .requiredOption("-q, --query <goal>", "the goal, in the dialect of the first file")
    .option("-s, --semantics <name>", "by default that of the dialect")
    .option("-n, --answers <n>", "the most answers to list, 0 for all", count)
    .option(...COMPONENT)
    .option("--duplicates", "in datalog, give a tuple once for each derivation")
    .option(...STATS)
    .addOption(new Option("--csv", "print the answers as a table").conflicts("json"))
    .option("--fair", "resolve by iterative deepening, where depth-first search loops")
    .option("--no-occurs-check", "unify as Prolog does by default")
    .addHelpText("after", listing("Semantics", [...builtInSemantics, ...builtInProcedures]));
  withCommonFlags(query).action(exitingWith(queryCommand));

  const run = root
    .command("run")
    .description("run the directives of a Prolog program")
    .option("--no-occurs-check", "unify as Prolog does by default");
  withCommonFlags(run).action(exitingWith(runCommand));

  const compare = root
    .command("compare")
    .description("show every semantics that applies, side by side")
    .option(...COMPONENT)
    .option("-n, --models <n>", "the most models for each, 0 for all (default: 10)", count);
  withCommonFlags(compare).action(exitingWith(compareCommand));

  const check = root
    .command("check")
    .description("show diagnostics, the program's class, its strata and its dependencies")
    .option("-q, --query <goal>", "check this goal too, and each context that it may enter")
    .option("--strict", "end with status 1 at any warning")
    .option("--dot", "print the dependency graph for Graphviz");
  withCommonFlags(check).action(exitingWith(checkCommand));

  const explain = withCommonFlags(explainUsage().copyInheritedSettings(root));
  root.addCommand(explain.action(exitingWith(explainCommand)));

  const tree = root
    .command("tree")
    .description("draw the SLDNF tree of a goal")
    .requiredOption("-q, --query <goal>", "the goal, in the dialect of the first file")
    .option("--parallel", "resolve all literals of a goal in one step")
    .option("--depth <n>", "the most steps on a branch, 0 for all (default: 20)", count)
    .option("--dot", "print the tree for Graphviz");
  withCommonFlags(tree).action(exitingWith(treeCommand));

  const ground = root
    .command("ground")
    .description("print the ground program")
    .option("--aspif", "in the format that clasp reads");
  withCommonFlags(ground).action(exitingWith(groundCommand));

  const transform = root
    .command("transform")
    .description("print a transformed program")
    .argument("<name>", "the transformation")
    .option("-q, --query <goal>", "the goal to specialise the program for")
    .option(...COMPONENT)
    .option("--trace", "for t-completion, show the steps as comments")
    .addHelpText("after", listing("Transformations", builtInTransformations));
  withCommonFlags(withUpdateFlags(transform)).action(exitingWith(transformCommand));

  const transact = root
    .command("transact")
    .description("run a transaction on a datalog database")
    .requiredOption("-q, --query <goal>", "a goal with updates, as +p(a), or calls of transactions")
    .option("--output <file>", "write the new database, if the transaction commits");
  withCommonFlags(withUpdateFlags(transact)).action(exitingWith(transactCommand));

  const abduce = withCommonFlags(abduceUsage().copyInheritedSettings(root));
  root.addCommand(abduce.action(exitingWith(abduceCommand)));
  const equivalent = equivalentUsage().copyInheritedSettings(root);
  root.addCommand(equivalent.action(exitingWith(equivalentCommand)));
  root.addCommand(argueUsage().copyInheritedSettings(root).action(exitingWith(argueCommand)));
  root.addCommand(replUsage().copyInheritedSettings(root).action(exitingWith(replCommand)));
  root.addCommand(fmtUsage().copyInheritedSettings(root).action(exitingWith(fmtCommand)));
  root.addCommand(typesUsage().copyInheritedSettings(root).action(exitingWith(typesCommand)));
  root.addCommand(lspUsage().copyInheritedSettings(root).action(lspCommand));

  for (const command of [root, ...root.commands]) {
    command.addHelpText("after", examplesText(command.name()));
  }
  return root;
}
