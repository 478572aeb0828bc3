// The page is a folder of static files. The report's template, which holds its own script and style, is one of them.
import { createHash } from "node:crypto";
import { copyFileSync, existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { type BuildOptions, type Metafile, build } from "esbuild";
import { PAGE_POLICY } from "../../src/web/policy.js";

const options = {
  outdir: "dist/web",
  bundle: true,
  minify: true,
  target: "es2022",
  legalComments: "none",
  metafile: true,
} satisfies BuildOptions;

const read = (path: string): string => readFileSync(path, "utf8");
const hashOf = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

const manifestOf = (name: string): { license: string; dependencies?: object } =>
  JSON.parse(read(`node_modules/${name}/package.json`));

/** The licence of each package that has code in a bundle, and of its dependencies, which it may have built in. */
function packageLicences({ outputs }: Metafile): string[] {
  const names = Object.values(outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(path)?.[1] ?? [])
    .flatMap((name) => [name, ...Object.keys(manifestOf(name).dependencies ?? {})]);
  return [...new Set(names)].sort().map((name) => {
    const file = readdirSync(`node_modules/${name}`).find((each) => /^licen[cs]e/i.test(each));
    const text = file ? read(`node_modules/${name}/${file}`) : manifestOf(name).license;
    return `${name}\n\n${text.replaceAll("\r", "")}`;
  });
}

// Built apart, so that the page and the worker each load only the chunks that they use.
const pages = await Promise.all(
  Object.entries({ page: "src/web/page.ts", worker: "src/web/worker/main.ts" }).map(([name, path]) =>
    build({
      ...options,
      entryPoints: { [name]: path },
      chunkNames: "parts/[name]-[hash]",
      define: { EXAMPLE: JSON.stringify(read("examples/trials.csv")) },
      splitting: true,
      format: "esm",
    }),
  ),
);
await build({ ...options, entryPoints: ["src/web/styles/page.css"] });
writeFileSync("dist/web/index.html", read("src/web/index.html").replace("{{policy}}", PAGE_POLICY));
copyFileSync("src/web/icon.svg", "dist/web/icon.svg");

// Written here, so that it cannot fall behind what is bundled.
const libraries = [...new Set(pages.flatMap(({ metafile }) => packageLicences(metafile)))];
writeFileSync("licenses/page-libraries.txt", libraries.join("\n\n"));
const credits = [
  ...["LICENSE", "NOTICE.md"].filter((path) => existsSync(path)).map(read),
  ...readdirSync("licenses").map((name) => `${name}\n\n${read(`licenses/${name}`)}`),
];
writeFileSync("dist/web/licenses.txt", credits.join("\n\n\n"));

const report = await build({
  ...options,
  entryPoints: ["src/web/report.ts", "src/web/styles/results.css"],
  write: false,
});
const [code, style] = [".js", ".css"].map(
  (ending) => report.outputFiles.find(({ path }) => path.endsWith(ending))?.text ?? "",
);
const script = `/*\n${packageLicences(report.metafile).join("\n")}*/\n${code}`;
const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
const template = read("src/web/report.html")
  .replace("{{policy}}", policy)
  .replace("<!--style-->", () => `<style>${style}</style>`)
  .replace("<!--script-->", () => `<script>${script}</script>`);
writeFileSync("dist/web/report.html", template);
