import { WasmHost } from "./host.js";

/** One algorithm over integers, twice. Both forms give the same results for the same arguments. */
export interface Kernel<Args extends unknown[], Result = void> {
  js(...args: Args): Result;
  wasm(host: WasmHost, ...args: Args): Result;
}

export type Backend = "wasm" | "js";

/** Runs kernels on one backend. */
export interface Kernels {
  readonly backend: Backend;
  run<Args extends unknown[], Result>(kernel: Kernel<Args, Result>, ...args: Args): Result;
}

const js: Kernels = { backend: "js", run: (kernel, ...args) => kernel.js(...args) };

let host: WasmHost | undefined;
let loadFailure: Error | undefined;

const wasm: Kernels = {
  backend: "wasm",
  run(kernel, ...args) {
    host ??= new WasmHost();
    host.exports.reset();
    try {
      return kernel.wasm(host, ...args);
    } catch (error) {
      // A kernel that ran out of memory may have left its tables dirty.
      host = undefined;
      throw error;
    }
  },
};

export function selectKernels(choice: Backend | "auto"): Kernels {
  if (choice === "js") return js;
  try {
    if (!loadFailure) host ??= new WasmHost();
  } catch (error) {
    loadFailure = error as Error;
  }
  if (!loadFailure) return wasm;
  if (choice === "auto") return js;
  throw new Error(`backend "wasm" cannot load here (${loadFailure.message}). Use "auto" or "js".`, {
    cause: loadFailure,
  });
}
