import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { workspace } from '../cli/support.js';
import { ROOT } from '../support/run.js';

/** The circles of imports among a folder's files, each as a list of files. */
function circlesIn(folder, { types = true } = {}) {
  const files = readdirSync(folder, { recursive: true })
    .filter((file) => file.endsWith('.ts') && !/^kernels.(assembly|generated)/.test(file))
    .map((file) => join(folder, file));
  const read = (file) => readFileSync(file, 'utf8').replace(types ? '' : /^import type [^;]*;/gm, '');
  const importsOf = (file) =>
    ts
      .preProcessFile(read(file))
      .importedFiles.map(({ fileName }) => join(dirname(file), fileName.replace(/\.js$/, '.ts')))
      .filter((other) => files.includes(other));
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file))
      circles.push(trail.slice(trail.indexOf(file)).map((one) => relative(folder, one)));
    else if (!done.has(file)) for (const other of importsOf(file)) visit(other, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  return circles;
}

/** Here types name each other: the public interfaces, and a ground or a mesh and its own parts. */
const SELF_NAMING = ['api', 'space', join('routes', 'mesh'), join('scenes', 'terrarium', 'world')];

it('src has no circles of imports at run time', () => {
  expect(circlesIn(join(ROOT, 'src'), { types: false })).toEqual([]);
});

it('src has none with types either, but inside a few folders', () => {
  const isAllowed = (circle) =>
    SELF_NAMING.some((folder) => circle.every((file) => dirname(file) === folder));
  expect(circlesIn(join(ROOT, 'src')).filter((circle) => !isAllowed(circle))).toEqual([]);
});

it.each([
  ['a value', "import { a } from './a.js';", 1],
  ['a type', "import type { a } from './a.js';", 1],
  ['a comment', "// import { a } from './a.js';", 0],
])('a way back through %s is judged rightly', (_, b, count) => {
  const { folder } = workspace({ 'a.ts': "import { b } from './b.js'; export const a = b;", 'b.ts': b });
  expect(circlesIn(folder)).toHaveLength(count);
});

it.each([
  ['world/agents', '../../motion/state.js', 1],
  ['features/orders', '../bodies/push.js', 1],
  ['space', '../api/scenario.js', 1],
  ['features/orders', '../../motion/state.js', 0],
])('the linter judges a type that %s imports from %s', async (folder, from, count) => {
  const code = `import type { Some } from '${from}';\nexport type Other = Some;\n`;
  const [{ messages }] = await new ESLint({ cwd: ROOT }).lintText(code, { filePath: `src/${folder}/new.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill('no-restricted-imports'));
});
