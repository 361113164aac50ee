import { format } from 'prettier';
import ts from 'typescript';

const WIDTH = 88;

/**
 * @param {ts.Declaration} node
 * @returns {Promise<string>} A member, or a declaration without its members.
 */
export async function printSignature(node) {
  // A class or an interface is cut after its opening brace.
  const end = hasMembers(node) ? node.members.pos : node.end;
  const text = node
    .getSourceFile()
    .text.slice(node.getStart(), end)
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\([^)]+\)\./g, '');

  if (ts.isEnumMember(node)) return text;
  if (ts.isClassElement(node) || ts.isTypeElement(node)) {
    const owner = ts.isClassDeclaration(node.parent) ? 'declare abstract class' : 'interface';
    const lines = (await pretty(`${owner} Owner { ${text} }`, WIDTH + 2)).split('\n');
    return lines.slice(1, -1).join('\n').replace(/^ {2}/gm, '');
  }
  if (hasMembers(node)) return (await pretty(`${text}}`)).replace(/\s*\{\}$/, '');
  return pretty(ts.isVariableDeclaration(node) ? `declare const ${text}` : text);
}

/**
 * @param {string} code
 * @returns {Promise<string>}
 */
async function pretty(code, printWidth = WIDTH) {
  return (await format(code, { parser: 'typescript', printWidth, singleQuote: true, objectWrap: 'collapse' })).trim();
}

/** @param {ts.Node} node */
function hasMembers(node) {
  return ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node) || ts.isEnumDeclaration(node);
}
