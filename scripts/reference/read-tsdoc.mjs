import ts from 'typescript';

/**
 * @param {ts.Node} declaration
 * @returns {string} Its TSDoc as Markdown, or `''`.
 */
export function readTsdoc(declaration) {
  const tsdoc = ts.getJSDocCommentsAndTags(declaration).filter(ts.isJSDoc).at(-1);
  const tags = (tsdoc?.tags ?? []).map((tag) => {
    const label = ts.isJSDocParameterTag(tag) ? `\`${tag.name.getText()}\`` : `**${tag.tagName.text}**`;
    return `- ${label}: ${(ts.getTextOfJSDocComment(tag.comment) ?? '').replace(/^- /, '')}`;
  });
  const text = `${ts.getTextOfJSDocComment(tsdoc?.comment) ?? ''}\n\n${tags.join('\n')}`.trim();
  // Outside code, `Signal<T>` would be taken for a tag.
  return text.replace(/(`+)[^]*?\1|</g, (match) => (match === '<' ? '&lt;' : match));
}
