/** Names the groups of tests that were skipped. Their titles say what they need. */
export default class SkippedReporter {
  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    const titles = new Set(
      skipped.map((test) => (test.parent.type === "suite" ? test.parent : test).fullName),
    );
    for (const title of titles) console.log(`skipped: ${title}`);
  }
}
