export { english } from "./engine/english.js";
