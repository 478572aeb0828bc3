// The files that come with the page. They lie beside it on a server, or are inside it when it is one file.
import { MODEL, MODEL_SLOT, TEMPLATE, insideId, packedElement } from "./one-file.js";

const inside = (name: string): string | undefined =>
  document.getElementById(insideId(name))?.textContent ?? undefined;

/** The worker's code stands before the page's, so this is known from the start. */
export const isOneFile = (): boolean => document.getElementById(insideId("worker.js")) !== null;

let workerAddress: string | undefined;

export function startWorker(): Worker {
  if (!isOneFile()) return new Worker("worker.js", { type: "module" });
  workerAddress ??= URL.createObjectURL(
    new Blob([JSON.parse(inside("worker.js") as string)], { type: "text/javascript" }),
  );
  return new Worker(workerAddress);
}

async function unpacked(name: string): Promise<Blob> {
  // The page starts while the browser still reads its large parts.
  if (document.readyState === "loading")
    await new Promise((done) => addEventListener("DOMContentLoaded", done));
  try {
    const binary = atob(inside(name) ?? "!");
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < binary.length; at++) bytes[at] = binary.charCodeAt(at);
    return await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  } catch {
    throw new Error(`This copy of the page is cut short or damaged: it lacks ${name}. Get a new copy.`);
  }
}

async function fetched(name: string): Promise<Blob> {
  const response = await fetch(name).catch(() => undefined);
  if (response?.ok) return response.blob();
  throw new Error(`${name} did not load (${response?.status ?? "no connection"}). Try again.`);
}

export const shippedBlob = (name: string): Promise<Blob> => (isOneFile() ? unpacked(name) : fetched(name));

async function base64Of(blob: Blob): Promise<string> {
  const reader = new FileReader();
  await new Promise((done) => Object.assign(reader, { onloadend: done }).readAsDataURL(blob));
  return (reader.result as string).replace(/^.*,/, "");
}

/** A server may have unpacked a gzip file on the way. */
async function inGzip(blob: Blob): Promise<Blob> {
  const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
  if (first === 0x1f && second === 0x8b) return blob;
  return new Response(blob.stream().pipeThrough(new CompressionStream("gzip"))).blob();
}

/** The page as one file. It is put together here, so that the page's folder need not hold the model twice. */
export async function wholePage(): Promise<File> {
  const [template, model] = await Promise.all([fetched(TEMPLATE), fetched(MODEL).then(inGzip)]);
  const [before, after] = (await template.text()).split(MODEL_SLOT);
  return new File([before, packedElement(MODEL, await base64Of(model)), after], "misheard.html");
}
