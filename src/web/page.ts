// The page has two views, and the address says which one shows.
import { dropped } from "./chosen-files.js";
import { FileView } from "./file-view.js";
import { pairView } from "./pair-view.js";

const files = new FileView();
const views = { "#pair": pairView(), "#file": files.view };

function route(): void {
  const current = location.hash === "#file" ? "#file" : "#pair";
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
  location.hash = "#file";
  route();
  dropped(event.dataTransfer as DataTransfer).then(
    (chosen) => files.open(chosen),
    (error) => files.refuse(error),
  );
}

document.querySelector("main")?.replaceChildren(...Object.values(views));
route();
addEventListener("hashchange", route);
for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, onDrag);
