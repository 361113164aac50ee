import ts from 'typescript';
import { loadDeclarations } from './load-declarations.mjs';
import { readTsdoc } from './read-tsdoc.mjs';

/**
 * @typedef {object} Member
 * @property {string} name
 * @property {ts.Declaration[]} declarations More than one for overloads.
 *
 * @typedef {object} Item An export, or a type that one names.
 * @property {string} name As users write it: `schema.Array`.
 * @property {ts.Symbol} symbol
 * @property {ts.Declaration[]} declarations
 * @property {Member[]} members Its own, and those of bases that have no section to link to.
 * @property {Set<ts.Symbol>} mentions The library's types in its signatures.
 *
 * @typedef {object} EntryPoint
 * @property {string} name
 * @property {Item[]} exports
 * @property {Item[]} helpers The documented types that its signatures name, and that no entry point exports.
 */

/** @returns {EntryPoint[]} */
export function readApi() {
  const { checker, modules } = loadDeclarations();
  const entryPoints = [...modules].map(([name, module]) => ({ name, symbols: exportsOf(module) }));
  const exported = new Set(entryPoints.flatMap(({ symbols }) => symbols.map(({ symbol }) => symbol)));

  return entryPoints.map(({ name, symbols }) => {
    const exports = symbols.map(({ name, symbol }) => itemOf(name, symbol));
    const helpers = [...new Set(exports.flatMap(({ mentions }) => [...mentions]))]
      .filter((symbol) => !exported.has(symbol))
      .map((symbol) => itemOf(symbol.name, symbol))
      .filter(({ declarations }) => declarations.some(readTsdoc))
      .filter(({ symbol, members }) => members.length > 0 || symbol.flags & ts.SymbolFlags.TypeAlias);
    return { name, exports: exports.sort(byName), helpers: helpers.sort(byName) };
  });

  /**
   * @param {ts.Symbol} module
   * @returns {{ name: string, symbol: ts.Symbol }[]} Those of a namespace stand in its place.
   */
  function exportsOf(module, prefix = '') {
    return checker
      .getExportsOfModule(module)
      .filter(({ name }) => !name.startsWith('ɵ'))
      .map((alias) => ({ name: prefix + alias.name, symbol: resolve(alias) }))
      .flatMap((each) => (each.symbol.flags & ts.SymbolFlags.Module ? exportsOf(each.symbol, `${each.name}.`) : each));
  }

  /**
   * @param {string} name
   * @param {ts.Symbol} symbol
   * @returns {Item}
   */
  function itemOf(name, symbol) {
    const all = symbol.declarations ?? [];
    // An interface of the same name only adds members to a class.
    const declarations = all.some(ts.isClassDeclaration) ? all.filter(ts.isClassDeclaration) : all;
    const members = membersOf(symbol);
    /** @type {Set<ts.Symbol>} */
    const mentions = new Set();
    /** @param {ts.Node} node */
    const visit = (node) => {
      // Members are visited below, without those that are not public.
      if (declarations.includes(/** @type {ts.Declaration} */ (node.parent)) && isMember(node)) return;
      const found = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
      const type = found && resolve(found);
      if (type && type !== symbol && isLibraryType(type)) {
        if (exported.has(type) || !ts.isExpressionWithTypeArguments(node.parent)) mentions.add(type);
      }
      node.forEachChild(visit);
    };
    for (const node of [...declarations, ...members.flatMap((member) => member.declarations)]) node.forEachChild(visit);
    return { name, symbol, declarations, members, mentions };
  }

  /**
   * @param {ts.Symbol} symbol
   * @returns {Member[]}
   */
  function membersOf(symbol) {
    const { Class, Enum, Interface } = ts.SymbolFlags;
    const statics = symbol.flags & (Class | Enum) ? checker.getTypeOfSymbol(symbol) : undefined;
    const instance = symbol.flags & (Class | Interface) ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    const constructors = statics
      ?.getConstructSignatures()
      .filter(({ parameters: [first] }) => first && !first.name.startsWith('ɵ'));
    /** @param {ts.Declaration | undefined} node */
    const isShown = (node) => {
      if (!node || !isInLibrary(node) || !isForUsers(node)) return false;
      const ownerName = ts.getNameOfDeclaration(/** @type {ts.Declaration} */ (node.parent));
      const owner = ownerName && checker.getSymbolAtLocation(ownerName);
      return !owner || owner === symbol || !exported.has(owner);
    };
    return [
      { name: 'constructor', declarations: constructors?.map((signature) => signature.getDeclaration()) },
      { name: 'call', declarations: instance?.getCallSignatures().map((signature) => signature.getDeclaration()) },
      {
        name: 'index',
        declarations: instance && checker.getIndexInfosOfType(instance).flatMap((info) => info.declaration ?? []),
      },
      ...(statics?.getProperties() ?? []),
      ...(instance?.getProperties() ?? []),
    ]
      .map(({ name, declarations = [] }) => ({ name, declarations: declarations.filter(isShown) }))
      .filter(({ name, declarations }) => declarations.length > 0 && !/^(ɵ|#|ng[A-Z])/.test(name));
  }

  /** @param {ts.Symbol} symbol */
  function resolve(symbol) {
    return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  }
}

/** @param {ts.Node} node */
function isMember(node) {
  return ts.isClassElement(node) || ts.isTypeElement(node);
}

/**
 * A protected member is a hook for subclasses if it has TSDoc, and otherwise serves a template.
 *
 * @param {ts.Declaration} member
 */
function isForUsers(member) {
  const flags = ts.getCombinedModifierFlags(member);
  return flags & ts.ModifierFlags.Protected ? !!readTsdoc(member) : !(flags & ts.ModifierFlags.Private);
}

/** @param {ts.Node} node */
function isInLibrary(node) {
  return !node.getSourceFile().isDeclarationFile;
}

/** @param {ts.Symbol} symbol */
function isLibraryType({ flags, declarations }) {
  const { Class, Enum, Interface, TypeAlias } = ts.SymbolFlags;
  return !!(flags & (Class | Enum | Interface | TypeAlias) && declarations?.some(isInLibrary));
}

/** @type {(a: Item, b: Item) => number} */
const byName = (a, b) => a.name.localeCompare(b.name, 'en');
