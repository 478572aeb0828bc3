// The library and the command both look for the model beside themselves.
import { copyFileSync, mkdirSync } from "node:fs";

mkdirSync("dist", { recursive: true });
copyFileSync("data/ace-english.model", "dist/ace-english.model");
