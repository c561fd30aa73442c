import { nonmono } from "@nonmono/unplugin";

export default {
  base: "./",
  plugins: [nonmono.vite()],
  // A live database brings its explanations, and the engines that those need.
  build: { chunkSizeWarningLimit: 600 },
};
