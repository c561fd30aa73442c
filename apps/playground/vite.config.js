import { defaultClientConditions, defineConfig } from "vite";

export default defineConfig({
  // Relative addresses let a host serve the folder under any path.
  base: "./",
  // The packages are bundled from their source, so they need no build of their own.
  resolve: { conditions: ["@nonmono/source", ...defaultClientConditions] },
  worker: { format: "es" },
  // A browser keeps drafts for each port, so this one is ours and not Vite's default.
  preview: { port: 4790 },
  build: { target: "es2023", chunkSizeWarningLimit: 1000 },
});
