// Finds every place where a program names a property, and what declares that property.
import ts from 'typescript';

export const membersOf = (type) => (type?.isUnion() ? type.types : [type]);

/**
 * Each use is `{ name, declarations, shorthand }`, with `name` an identifier. It has no declarations where the
 * compiler cannot tell them, as on `any` or in a record. Also returns the names that are used as strings.
 */
export function findUses(sources, checker) {
  const uses = [];
  const strings = new Set();

  function keyTypeOf(node) {
    if (ts.isElementAccessExpression(node)) return checker.getTypeAtLocation(node.argumentExpression);
    if (node.operatorToken?.kind === ts.SyntaxKind.InKeyword) return checker.getTypeAtLocation(node.left);
  }

  const declaredIn = (type, { text }) =>
    membersOf(type).flatMap((each) => each?.getProperty(text)?.declarations ?? []);

  /** A member stands for those that it overrides or implements too. */
  const inherited = (owner, name) =>
    (owner.heritageClauses ?? [])
      .flatMap((clause) => clause.types)
      .flatMap((base) => declaredIn(checker.getTypeAtLocation(base), name));

  function declarationsOf(node) {
    const { parent, name } = node;
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(name)?.declarations ?? [];
    if (ts.isObjectBindingPattern(parent))
      return declaredIn(checker.getTypeAtLocation(parent), node.propertyName ?? name);
    if (ts.isObjectLiteralExpression(parent)) return declaredIn(checker.getContextualType(parent), name);
    if (ts.isClassLike(parent) && ts.isClassElement(node)) return [node, ...inherited(parent, name)];
    if (ts.isParameterPropertyDeclaration(node, parent)) return [node, ...inherited(parent.parent, name)];
  }

  function visit(node) {
    if (ts.isTypeNode(node) || ts.isInterfaceDeclaration(node)) return;
    for (const type of membersOf(keyTypeOf(node))) if (type?.isStringLiteral()) strings.add(type.value);
    const name = node.propertyName ?? node.name;
    const declarations = name && ts.isIdentifier(name) && !node.dotDotDotToken && declarationsOf(node);
    if (declarations) {
      const shorthand =
        ts.isShorthandPropertyAssignment(node) || (ts.isBindingElement(node) && !node.propertyName);
      uses.push({ name, declarations, shorthand });
    }
    ts.forEachChild(node, visit);
  }

  sources.forEach(visit);
  return { uses, strings };
}
