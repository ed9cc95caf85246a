// Types are structural, so a value of one can stand for another, and their properties must then keep the same names.
import ts from 'typescript';

const { Object: OBJECT, Intersection } = ts.TypeFlags;

/** Each tie is the declarations of a property that a value has, and of the one that it is taken for. */
export function findTies(sources, checker) {
  const ties = [];
  const met = new Map();
  const objectsIn = (type) =>
    (type.isUnion() ? type.types : [type]).filter(({ flags }) => flags & (OBJECT | Intersection));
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
      ties.push(declarations);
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
  return ties;
}
