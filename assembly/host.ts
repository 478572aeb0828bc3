// What the host needs to share the stack with the kernels.
export { allocate, clearTable, mark, release } from "./shared/memory";
