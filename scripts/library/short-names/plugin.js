// A game's minifier cannot shorten the names of properties, so the package's build does, for those that are internal.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import MagicString from 'magic-string';
import ts from 'typescript';
import { chooseNames } from './choose.js';
import { findTiedNames } from './ties.js';
import { findUses } from './uses.js';

/** The scenes use the public API alone, so they can be left as they are. */
const ENTRIES = ['src/index.ts', 'src/cli/main.ts', 'src/math/alea.d.ts'];

const MEMBER = /^ +(?:readonly |get |set )?(\w+)\??[:(<]/gm;
const publicNames = () =>
  readdirSync('api').flatMap((report) =>
    Array.from(readFileSync(`api/${report}`, 'utf8').matchAll(MEMBER), ([, name]) => name),
  );

/** Returns the edited source of each file, by its path. */
function shorten() {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.json', {}, ts.sys);
  const program = ts.createProgram(ENTRIES, options);
  const checker = program.getTypeChecker();
  const sources = program.getSourceFiles().filter((source) => !source.isDeclarationFile);
  const { uses, strings } = findUses(sources, checker);
  const tied = findTiedNames(sources, checker);
  const chosen = chooseNames(uses, sources, new Set([...publicNames(), ...strings, ...tied]), checker);

  // By identifier, since a shorthand such as `{ state }` names both a property and a variable.
  const edits = new Map();
  const edit = (name, change) => edits.set(name, { ...edits.get(name), ...change });
  for (const [{ name, shorthand }, short] of chosen) {
    edit(name, { [shorthand ? 'key' : 'text']: short });
    if (!ts.isParameter(name.parent)) continue;
    for (const other of variableUses(name, checker))
      edit(other, {
        text: short,
        ...(ts.isShorthandPropertyAssignment(other.parent) && { shorthand: true }),
      });
  }

  const edited = new Map(sources.map((source) => [source, new MagicString(source.text)]));
  for (const [name, { key, text = name.text, shorthand }] of edits) {
    const code = key || shorthand ? `${key ?? name.text}: ${text}` : text;
    edited.get(name.getSourceFile()).update(name.getStart(), name.end, code);
  }
  return new Map([...edited].map(([source, code]) => [resolve(source.fileName), code]));
}

/** A parameter that declares a property is a variable in the constructor too. */
function variableUses(name, checker) {
  const found = [];
  const visit = (node) => {
    if (ts.isIdentifier(node) && node.text === name.text) {
      const symbol = ts.isShorthandPropertyAssignment(node.parent)
        ? checker.getShorthandAssignmentValueSymbol(node.parent)
        : checker.getSymbolAtLocation(node);
      if (symbol?.valueDeclaration === name.parent) found.push(node);
    }
    ts.forEachChild(node, visit);
  };
  visit(name.parent.parent);
  return found;
}

export function shortNames() {
  let edited;
  return {
    name: 'short-names',
    enforce: /** @type {const} */ ('pre'),
    transform(_, id) {
      const code = (edited ??= shorten()).get(resolve(id));
      return code && { code: code.toString(), map: code.generateMap({ hires: 'boundary' }) };
    },
  };
}
