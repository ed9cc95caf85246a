// Types are structural, so a value of one can stand for another, and their properties must then keep the same names.
import ts from 'typescript';
import { membersOf } from './uses.js';

const { Object: OBJECT, Intersection } = ts.TypeFlags;

/** The names of our properties that stand for another library's somewhere, or the other way round. */
export function findTiedNames(sources, checker) {
  const names = new Set();
  const met = new Map();
  const objectsIn = (type) => membersOf(type).filter(({ flags }) => flags & (OBJECT | Intersection));
  const isOurs = (declaration) => sources.includes(declaration.getSourceFile());

  function tie(given, wanted) {
    if (given === wanted || met.get(given)?.has(wanted)) return;
    met.set(given, (met.get(given) ?? new Set()).add(wanted));
    if (checker.isArrayLikeType(given) && checker.isArrayLikeType(wanted))
      return tieAll(given.getNumberIndexType(), wanted.getNumberIndexType());
    for (const property of wanted.getProperties()) {
      const own = given.getProperty(property.name);
      const declarations = [own, property].flatMap((symbol) => symbol?.declarations ?? []);
      if (!own || !declarations.some(isOurs)) continue;
      if (!declarations.every(isOurs)) names.add(property.name);
      tieAll(checker.getTypeOfSymbol(own), checker.getTypeOfSymbol(property));
    }
  }

  function tieAll(given, wanted) {
    if (!given || !wanted) return;
    for (const one of objectsIn(given)) for (const other of objectsIn(wanted)) tie(one, other);
  }

  function visit(node) {
    if (ts.isTypeNode(node) || ts.isImportDeclaration(node)) return;
    const wanted = ts.isExpression(node) && checker.getContextualType(node);
    if (wanted) tieAll(checker.getTypeAtLocation(node), wanted);
    ts.forEachChild(node, visit);
  }

  sources.forEach(visit);
  return names;
}
