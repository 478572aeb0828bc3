import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["dist", "build", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["{src,assembly,scripts,bench}/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  // The command's build copies each export once.
  {
    files: ["src/**"],
    rules: { "no-restricted-syntax": ["error", "ExportNamedDeclaration > VariableDeclaration[kind='let']"] },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ["assembly/**"], rules: { "no-loss-of-precision": "off" } },
);
