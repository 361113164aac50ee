/** As HttpClient reads it: no text is `null`, and a byte-order mark or an XSSI guard in front is skipped. */
export function parseJson(text: string): unknown {
  const json = text.replace(/^\uFEFF?(\)\]\}',?\n)?/, '');
  return json ? JSON.parse(json) : null;
}
