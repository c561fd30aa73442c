import { resolve } from "node:path";
import { type Diagnostic, formatDiagnostic, positionOf } from "@nonmono/syntax";
import { createUnplugin, type UnpluginMessage } from "unplugin";
import { ruleModule } from "./module.js";

/** The options of each bundler's plug-in. */
export interface ImportOptions {
  /** The files to take. By default those that end in `.lp`, `.dl`, `.pl`, `.pro` or `.P`. */
  readonly include?: RegExp;
  /** False reports only errors of syntax and misfits, for rules that only a goal or an option makes safe. */
  readonly check?: boolean;
}

/** A function for each bundler, which makes its plug-in. The types need none of them installed. */
export interface BundlerPlugins {
  vite(options?: ImportOptions): { name: string };
  rollup(options?: ImportOptions): { name: string };
  esbuild(options?: ImportOptions): { name: string; setup(build: object): void };
  webpack(options?: ImportOptions): { apply(compiler: object): void };
}

/** Makes a rule file a module whose default export is its program: `plugins: [nonmono.vite()]`. */
export const nonmono: BundlerPlugins = /* @__PURE__ */ createUnplugin<
  ImportOptions | undefined,
  false
>(({ include = /\.(lp|dl|pl|pro|P)$/, check = true } = {}) => ({
  name: "nonmono",
  load: {
    filter: { id: include },
    handler(id) {
      const { code, diagnostics, included } = ruleModule(id, check);
      for (const file of included) this.addWatchFile(file);
      const errors = diagnostics.filter(({ severity }) => severity === "error");
      for (const each of diagnostics)
        if (each.severity === "warning") this.warn(messageOf([each], id));
      if (errors.length > 0) this.error(messageOf(errors, id));
      return { code, map: { mappings: "" } };
    },
  },
}));

/** One for all errors, since Rollup stops at the first. Its columns count from 0. */
function messageOf(diagnostics: readonly Diagnostic[], id: string): UnpluginMessage {
  const message = diagnostics.map(formatDiagnostic).join("\n\n");
  const { place } = diagnostics[0];
  if (!place) return { message, id };
  const file = resolve(place.source.file);
  const { line, column } = positionOf(place);
  return { message, id: file, loc: { file, line, column: column - 1 } };
}
