/** Decodes by the byte-order mark, else by the declared charset, else as UTF-8. If `fatal`, bad bytes throw a TypeError. */
export function decodeText(bytes: ArrayBuffer, contentType: string | null, fatal = false): string {
  const [first, second, third] = new Uint8Array(bytes);
  const mark = first * 256 + second;
  const marked =
    mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : mark === 0xefbb && third === 0xbf && 'utf-8';
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(marked || /;\s*charset="?([^\s";]+)/i.exec(contentType ?? '')?.[1], { fatal });
  } catch {
    // A charset that the platform does not know counts as none, as it does for XMLHttpRequest.
    decoder = new TextDecoder('utf-8', { fatal });
  }
  return decoder.decode(bytes);
}
