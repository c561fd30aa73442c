import { nonmono } from "@nonmono/unplugin";

export default { base: "./", plugins: [nonmono.vite()] };
