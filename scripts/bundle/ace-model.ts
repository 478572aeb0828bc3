// The library and the command find the model in the page's folder, so that it ships once.
import { cpSync } from "node:fs";

cpSync("data/ace-english.model", "dist/web/ace-english.model");
