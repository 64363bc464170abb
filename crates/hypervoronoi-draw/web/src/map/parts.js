// Unpacks the data that the library put in the page. `src/explorer/parts.rs` describes them.

const DATA_VERSION = "1";

/**
 * The bytes of each part, by its name.
 * @param {HTMLElement} holder
 * @returns {Promise<Map<string, ArrayBuffer>>}
 */
export async function unpack(holder) {
  const { version } = holder.dataset;
  if (version !== DATA_VERSION) {
    throw new Error(`its data have version ${version}, and not ${DATA_VERSION}`);
  }
  const parts = Array.from(holder.querySelectorAll("script"), async (script) => {
    const bytes = await inflate(script.text);
    return /** @type {const} */ ([script.dataset.part ?? "", bytes]);
  });
  holder.remove();
  return new Map(await Promise.all(parts));
}

/** @param {string} base64 */
function inflate(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) bytes[k] = text.charCodeAt(k);
  const stream = new DecompressionStream("deflate");
  const writer = stream.writable.getWriter();
  // A fault shows where the stream is read.
  Promise.allSettled([writer.write(bytes), writer.close()]);
  return new Response(stream.readable).arrayBuffer();
}
