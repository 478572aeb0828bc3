import js from "@eslint/js";
import tseslint from "typescript-eslint";

// A layer imports only from those before it.
const LAYERS = [
  ["kernels"],
  ["text"],
  ["phonetics"],
  ["metrics"],
  ["stats"],
  ["io", "report"],
  ["web"],
  ["cli"],
];

const oneDirection = LAYERS.flatMap((layer, level) =>
  layer.map((folder) => {
    const patterns = LAYERS.slice(level + 1)
      .flat()
      .map((above) => ({ regex: `^(\\.\\./)+${above}/`, message: `${folder} lies below ${above}.` }));
    if (folder !== "cli") patterns.push({ regex: "^node:", message: "Only src/cli may need Node." });
    return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
  }),
);

export default tseslint.config(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["{src,assembly,scripts,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ["assembly/**"], rules: { "no-loss-of-precision": "off" } },
  oneDirection,
);
