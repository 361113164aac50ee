import ts from 'typescript';
import { readReports } from './read-reports.mjs';

const { SymbolFlags, TypeFlags } = ts;
const PRIMITIVE = TypeFlags.StringLike | TypeFlags.NumberLike | TypeFlags.BooleanLike | TypeFlags.Null;
/** What these hold is known only once they are used. Compiling the release's programs covers them. */
const OPAQUE = TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Instantiable;
/** Reaches an option of a method of a class. Each exported type is also a start of its own. */
const MAX_DEPTH = 4;

/**
 * What the reports in one folder have, and those in another lack: exports, members, options, ways to call, and values
 * that are accepted. It compares what types mean, so helper types may be renamed, split or inlined.
 *
 * @param {string} releasedFolder
 * @param {string} currentFolder
 * @returns {string[]}
 */
export function lostApi(releasedFolder, currentFolder) {
  const { checker, sets } = readReports([releasedFolder, currentFolder]);
  const [released, current] = sets;
  const releasedFiles = new Set(released.values());

  /** @type {(old: ts.Symbol, now: ts.Symbol | undefined, path: string) => string[]} */
  function inExport(old, now, path) {
    if (!now) return [`${path} is gone.`];
    const [was, is] = [old, now].map((each) =>
      each.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each,
    );
    // A report names the members of a namespace, but does not declare them.
    if (checker.isUnknownSymbol(was) || checker.isUnknownSymbol(is)) return [];
    if (was.flags & SymbolFlags.Module) {
      const members = checker.getExportsOfModule(was).filter(({ name }) => !name.startsWith('ɵ'));
      const find = (/** @type {string} */ name) => checker.tryGetMemberInModuleExports(name, is);
      return members.flatMap((member) => inExport(member, find(member.name), `${path}.${member.name}`));
    }
    const sides = [
      { side: 'value', flag: SymbolFlags.Value, typeOf: checker.getTypeOfSymbol },
      { side: 'type', flag: SymbolFlags.Type, typeOf: checker.getDeclaredTypeOfSymbol },
    ];
    return sides.flatMap(({ side, flag, typeOf }) => {
      if (!(was.flags & flag)) return [];
      return is.flags & flag ? inType(typeOf(was), typeOf(is), path, 0) : `${path} is no longer a ${side}.`;
    });
  }

  /** @type {(old: ts.Type, now: ts.Type, path: string, depth: number, isResult?: boolean) => string[]} */
  function inType(old, now, path, depth, isResult = false) {
    const [was, is] = [partsOf(old), partsOf(now)];
    if (depth > MAX_DEPTH || is.some(({ flags }) => flags & OPAQUE)) return [];
    // A result may become more exact.
    const values = isResult ? [] : was.filter((part) => part.flags & PRIMITIVE && !(part.flags & TypeFlags.EnumLike));
    const members = was.flatMap((part) => part.getProperties()).filter(isPublic);
    return [
      ...values
        .filter((value) => !checker.isTypeAssignableTo(value, now))
        .map((value) => `${path} no longer takes ${checker.typeToString(value)}.`),
      ...members.flatMap((member) => {
        const found = is.flatMap((part) => part.getProperty(member.name) ?? []).filter((each) => !isPrivate(each));
        return best(found, `${path}.${member.name} is gone.`, (each) => {
          const place = `${path}.${member.name}`;
          if (!isResult && member.flags & ~each.flags & SymbolFlags.Optional) return [`${place} is now required.`];
          return inType(checker.getTypeOfSymbol(member), checker.getTypeOfSymbol(each), place, depth + 1, isResult);
        });
      }),
      ...[ts.SignatureKind.Call, ts.SignatureKind.Construct].flatMap((kind) => {
        const [olds, nows] = [was, is].map((parts) => parts.flatMap((part) => checker.getSignaturesOfType(part, kind)));
        return olds
          .filter(({ declaration }) => !declaration || releasedFiles.has(declaration.getSourceFile()))
          .flatMap((each) => best(nows, `${path} cannot be called.`, (other) => inCall(each, other, path, depth + 1)));
      }),
    ];
  }

  /** @type {(old: ts.Signature, now: ts.Signature, path: string, depth: number) => string[]} */
  function inCall(old, now, path, depth) {
    const [was, is] = [arityOf(old), arityOf(now)];
    const [gave, gives] = [old.getReturnType(), now.getReturnType()];
    // The instances of a class are compared under its name.
    const results = path.endsWith(`.${gave.symbol?.name}`) ? [] : inType(gave, gives, `${path}()`, depth, true);
    // The parameters of a callback are what the library gives, so it may give more.
    const { declaration } = old;
    if (declaration && (ts.isFunctionTypeNode(declaration) || ts.isInterfaceDeclaration(declaration.parent))) {
      return is.hasRest || is.fixed.length >= was.fixed.length ? results : [`${path}() has lost a parameter.`];
    }
    if (is.required > was.required && !was.hasRest) return [`${path}() needs more arguments.`];
    if (!is.hasRest && is.fixed.length < was.fixed.length) return [`${path}() takes fewer arguments.`];
    const parameters = was.fixed.slice(0, is.fixed.length).flatMap((parameter, index) => {
      const [from, to] = [parameter, is.fixed[index]].map((each) => checker.getTypeOfSymbol(each));
      return inType(from, to, `${path}(${parameter.name})`, depth);
    });
    return [...parameters, ...results];
  }

  /** @param {ts.Symbol} member */
  function isPublic(member) {
    const isOurs = member.declarations?.some((declaration) => releasedFiles.has(declaration.getSourceFile()));
    return !!isOurs && !member.name.startsWith('ɵ') && !isPrivate(member);
  }

  const moduleOf = (/** @type {ts.SourceFile | undefined} */ file) => file && checker.getSymbolAtLocation(file);
  const losses = [...released].flatMap(([name, file]) =>
    inExport(/** @type {ts.Symbol} */ (moduleOf(file)), moduleOf(current.get(name)), name),
  );
  return [...new Set(losses)];
}

/** @param {ts.Type} type */
function partsOf(type) {
  return type.isUnion() ? type.types : [type];
}

/** @param {ts.Symbol} member */
function isPrivate({ valueDeclaration }) {
  return !!valueDeclaration && !!(ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private);
}

/** @param {ts.Signature} signature */
function arityOf({ parameters }) {
  const nodeOf = (/** @type {ts.Symbol} */ each) => /** @type {ts.ParameterDeclaration} */ (each.valueDeclaration);
  const fixed = parameters.filter((each) => !nodeOf(each)?.dotDotDotToken);
  const required = fixed.filter((each) => !nodeOf(each)?.questionToken).length;
  return { fixed, required, hasRest: fixed.length < parameters.length };
}

/**
 * The losses of the overload, or the member of a union, that has the fewest.
 *
 * @template T
 * @param {readonly T[]} candidates
 * @param {string} none The loss if there is no candidate.
 * @param {(candidate: T) => string[]} lossesOf
 */
function best(candidates, none, lossesOf) {
  return candidates.map(lossesOf).sort((a, b) => a.length - b.length)[0] ?? [none];
}
