// Decides which uses of a property get a short name, and what it is. In doubt a name is kept.
import ts from 'typescript';

/** Private members are named class by class. All other names start differently, so the two kinds never meet. */
const PRIVATE_LETTERS = 'etnriaoscludfpmhgvb';
const SHARED_LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZjkq_$';

/** Where no type describes what is stored, or what another library fills in. Elsewhere only classes are shortened. */
const INWARD_FILES = [
  /src\/(kernels|state|space|systems|components|validation)\//,
  /src\/simulation\/(catalogue|create-state|plan|rules|world-defaults)\./,
  /src\/automata\/(layer|layers\/base|life\/grid|growth\/program)\./,
  /src\/plugin\/(drawing\/|links\/link\.)/,
];

function* namesFrom(letters, taken) {
  const pairs = [...PRIVATE_LETTERS].flatMap((second) => [...letters].map((first) => first + second));
  for (const name of [...letters, ...pairs]) if (!taken(name)) yield name;
  throw new Error('There are no short names left. Add letters.');
}

const isPrivate = (declaration) =>
  (ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private) !== 0;
const ownerOf = (member) => (ts.isParameter(member) ? member.parent : member).parent;

/** Lists of uses, the longest first. */
function groupBy(uses, keyOf) {
  const groups = new Map();
  for (const use of uses) (groups.get(keyOf(use)) ?? groups.set(keyOf(use), []).get(keyOf(use))).push(use);
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

/** Returns a map from a use to its short name. `kept` holds names that something else knows. */
export function chooseNames(uses, sources, kept, checker) {
  const chosen = new Map();
  const inUse = new Set(uses.map(({ name }) => name.text));
  const isWord = (name) => ts.stringToToken(name) !== undefined;

  /** A member of one of our classes or inward types, unless it is tagged as known to the outside by its name. */
  function isOurs(declaration) {
    const owner = ownerOf(declaration);
    const source = declaration.getSourceFile();
    const isType = ts.isInterfaceDeclaration(owner) || ts.isTypeLiteralNode(owner);
    const isInward = isType && INWARD_FILES.some((path) => path.test(source.fileName));
    if (!sources.includes(source) || !(isInward || ts.isClassLike(owner))) return false;
    return !ts.findAncestor(declaration, (node) =>
      ts.getJSDocTags(node).some(({ tagName }) => tagName.text === 'keepNames'),
    );
  }

  function rename(group, names) {
    const { value } = names.next();
    for (const use of group) chosen.set(use, value);
  }

  const ofPrivate = ({ declarations }) => declarations.length > 0 && declarations.every(isPrivate);
  const shared = namesFrom(SHARED_LETTERS, (name) => inUse.has(name));
  for (const group of groupBy(
    uses.filter((use) => !ofPrivate(use)),
    ({ name }) => name.text,
  )) {
    const ours = group.every(({ declarations }) => declarations.length > 0 && declarations.every(isOurs));
    if (ours && !kept.has(group[0].name.text)) rename(group, shared);
  }

  // A class shares its supply of names with those that it extends.
  const rootOf = (type) => {
    const [base] = checker.getBaseTypes(type);
    return base && sources.includes(base.symbol.valueDeclaration.getSourceFile()) ? rootOf(base) : type;
  };
  const familyOf = ({ declarations }) => rootOf(checker.getTypeAtLocation(ownerOf(declarations[0])));
  for (const family of groupBy(uses.filter(ofPrivate), familyOf)) {
    // A constructor's parameter may be renamed with its property, and must hide no variable.
    const owners = new Set(family.map(({ declarations }) => ownerOf(declarations[0])));
    const words = new Set([...owners].flatMap((owner) => owner.getText().match(/[\w$]+/g)));
    const names = namesFrom(PRIVATE_LETTERS, (name) => words.has(name) || isWord(name));
    for (const group of groupBy(family, ({ name }) => name.text)) rename(group, names);
  }
  return chosen;
}
