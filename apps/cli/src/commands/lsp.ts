import { Command, Option } from "commander";

/** Relative to the launcher, which imports it. No other command pays for it. */
const SERVER = "../dist/language-server/main.mjs";

export function lspUsage(): Command {
  return new Command("lsp")
    .description("serve an editor, by the Language Server Protocol")
    .option("--stdio", "talk on standard input and output, which is the only way")
    .addOption(new Option("--clientProcessId <id>").hideHelp());
}

export async function lspCommand(): Promise<void> {
  await import(SERVER);
}
