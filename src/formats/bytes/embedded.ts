// The files that come with the library, each loaded when it is first needed.
import type { Source } from "./source.js";
import { nodeModule } from "./locations.js";

/** Each is in gzip. */
type Embedded = () => Promise<{ default: string }>;

async function bytesIn(load: Embedded): Promise<Uint8Array> {
  const { default: base64 } = await load();
  // In Node, one call takes half the time of the streams, which pass every 16 KB between threads.
  const { Buffer, process } = globalThis;
  if (process?.versions?.node && Buffer)
    return (await nodeModule("zlib")).gunzipSync(Buffer.from(base64, "base64"), { chunkSize: 1 << 24 });
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export const embeddedSource = (name: string, load: Embedded): Source => ({
  name,
  async *read() {
    yield await bytesIn(load);
  },
});

export const englishModel = (): Source =>
  embeddedSource("the English model", () => import("#embedded/ace-english"));
