import { type ExtensionContext, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const watcher = workspace.createFileSystemWatcher("**/*.lp");
  context.subscriptions.push(watcher);
  client = new LanguageClient(
    "nonmono",
    { module: context.asAbsolutePath("server/main.mjs"), transport: TransportKind.stdio },
    {
      documentSelector: ["asp", "datalog", "prolog"].flatMap((language) => [
        { language, scheme: "file" },
        { language, scheme: "untitled" },
      ]),
      initializationOptions: { width: workspace.getConfiguration("nonmono").get("width") },
      synchronize: { fileEvents: watcher },
    },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
