// A rolldown plug-in that puts the licences of what is bundled beside the bundle.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const PACKAGE_FOLDER = /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

export const notices = {
  name: "notices",
  generateBundle() {
    const folders = new Set([...this.getModuleIds()].map((id) => PACKAGE_FOLDER.exec(id)?.[0]));
    const texts = [...folders].filter(Boolean).map((folder) => {
      const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
      if (!licence) this.error(`${folder} has no licence file`);
      return `# ${basename(folder)}\n\n${readFileSync(join(folder, licence), "utf8").trim()}\n`;
    });
    this.emitFile({ type: "asset", fileName: "NOTICES.md", source: texts.sort().join("\n") });
  },
};
