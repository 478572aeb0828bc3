// What is loaded only for `--stack` and `--key`.
export { readKey, wantedBeside } from "./key-file.js";
export { joinKey } from "./key.js";
export { stackFiles } from "./stack.js";
