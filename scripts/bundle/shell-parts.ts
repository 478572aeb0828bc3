// Takes out of the declarations of options and metrics what only the command and the page use.
import ts from "typescript";

/** By a key that tells what an object declares: an option, a choice of one, a metric, or a metric that is set up. */
const SHELL_KEYS: Record<string, string[]> = {
  kind: [
    "help",
    "label",
    "choiceHelp",
    "placeholder",
    "short",
    "whenIdle",
    "read",
    "inline",
    "planTable",
    "needs",
    "conflicts",
    "isForOutput",
  ],
  name: ["help", "label"],
  title: [
    "title",
    "about",
    "view",
    "viewNote",
    "panel",
    "prepare",
    "englishData",
    "usesLanguage",
    "borrows",
    "forgiving",
    "isInKernels",
  ],
  isForMeetings: ["viewNote", "prepare"],
  countNames: ["doubts", "credits"],
};

/** These are the functions of other objects too. */
const isTextOnly = (key: string): boolean => key === "label";

export function withoutShellParts(path: string, source: string): string {
  const cuts: [start: number, end: number][] = [];
  function visit(node: ts.Node): void {
    if (!ts.isObjectLiteralExpression(node)) return ts.forEachChild(node, visit);
    const keys = node.properties.map(({ name }) => (name && ts.isIdentifier(name) ? name.text : ""));
    const unwanted = Object.entries(SHELL_KEYS).flatMap(([sign, parts]) =>
      keys.includes(sign) ? parts : [],
    );
    node.properties.forEach((property, i) => {
      const isText = ts.isPropertyAssignment(property) && ts.isStringLiteral(property.initializer);
      if (!unwanted.includes(keys[i]) || (isTextOnly(keys[i]) && !isText)) return visit(property);
      cuts.push([property.pos, node.properties[i + 1]?.pos ?? node.properties.end]);
    });
  }
  visit(ts.createSourceFile(path, source, ts.ScriptTarget.Latest));
  return cuts.reduceRight((text, [start, end]) => text.slice(0, start) + text.slice(end), source);
}
