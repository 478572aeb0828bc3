// The page has three views, and the address says which one shows.
import { fill } from "../report/html/dom.js";
import { dropped } from "./chosen-files.js";
import { footerParts } from "./footer.js";
import { pairView } from "./pair-view.js";
import { TaskView } from "./task-view.js";
import { COMPARE, SCORE } from "./tasks.js";

const tasks = { "#file": new TaskView(SCORE), "#compare": new TaskView(COMPARE) };
const views = { "#pair": pairView(), "#file": tasks["#file"].view, "#compare": tasks["#compare"].view };

function route(): void {
  const current = location.hash in views ? location.hash : "#pair";
  for (const [hash, view] of Object.entries(views)) view.hidden = hash !== current;
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav a"))
    link.ariaCurrent = link.hash === current ? "page" : null;
}

/** A file may be dropped anywhere. Text that is dragged is left to the browser. */
function onDrag(event: DragEvent): void {
  const isField = (event.target as Element).matches?.("input[type=file]");
  const hasFiles = !isField && event.dataTransfer?.types.includes("Files");
  document.body.classList.toggle("dragging", Boolean(hasFiles) && event.type === "dragover");
  if (!hasFiles) return;
  event.preventDefault();
  if (event.type !== "drop") return;
  const hash = location.hash === "#compare" ? "#compare" : "#file";
  location.hash = hash;
  route();
  dropped(event.dataTransfer as DataTransfer).then(
    (chosen) => tasks[hash].add(chosen),
    (error) => tasks[hash].refuse(error),
  );
}

fill(document.querySelector("main") as HTMLElement, ...Object.values(views));
fill(document.querySelector("footer") as HTMLElement, ...footerParts());
route();
addEventListener("hashchange", route);
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag);
