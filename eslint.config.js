import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** Each folder may import only those after it. */
const FOLDERS = ['scenes', 'plugin', 'simulation', 'systems'];
const LEAVES = [
  'behaviours',
  'space',
  'automata',
  'kernels',
  'components',
  'math',
  'validation',
  'state',
  'api',
];

const forbid = (folders, { phaser }) => [
  'error',
  {
    patterns: [
      { regex: `(^|/)(${folders.join('|')})/`, message: 'Imports point from scenes down to the leaves.' },
      ...(phaser ? [] : [{ regex: '^phaser', message: 'Only plugin/ and scenes/ import Phaser.' }]),
    ],
  },
];

/** These differ between JavaScript engines, or between runs. */
const UNREPEATABLE =
  'sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh hypot exp expm1 log log2 log10 log1p pow cbrt random';

export default defineConfig(
  { ignores: ['dist', 'site-dist', 'src/kernels/generated'] },
  js.configs.recommended,
  { files: ['**/*.js'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  {
    files: ['**/*.ts'],
    extends: [tseslint.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      'max-lines': ['error', 450],
    },
  },
  // AssemblyScript has no `import type`.
  { files: ['src/kernels/assembly/**'], rules: { '@typescript-eslint/consistent-type-imports': 'off' } },
  {
    files: [`src/{${['simulation', 'systems', ...LEAVES].join(',')}}/**/*.ts`],
    rules: {
      'no-restricted-properties': [
        'error',
        ...UNREPEATABLE.split(' ').map((property) => ({
          object: 'Math',
          property,
          message: 'Not the same in every engine or run: use src/math.',
        })),
      ],
      'no-restricted-syntax': [
        'error',
        { selector: '[operator=/^\\*\\*=?$/]', message: 'Not the same in every engine: multiply.' },
      ],
      'no-restricted-globals': ['error', 'Date', 'performance', 'window', 'document'],
    },
  },
  {
    files: [`src/{${LEAVES.join(',')}}/**/*.ts`],
    rules: { 'no-restricted-imports': forbid([...FOLDERS, 'cli'], { phaser: false }) },
  },
  ...['plugin', 'simulation', 'systems'].map((folder) => ({
    files: [`src/${folder}/**/*.ts`],
    rules: {
      'no-restricted-imports': forbid([...FOLDERS.slice(0, FOLDERS.indexOf(folder)), 'cli'], {
        phaser: folder === 'plugin',
      }),
    },
  })),
  {
    files: ['src/cli/**/*.ts', 'src/core.ts'],
    rules: { 'no-restricted-imports': forbid(['scenes', 'plugin'], { phaser: false }) },
  },
  {
    // Scenes reach the library through its entry points, as a game does.
    files: ['src/scenes/**/*.ts'],
    rules: { 'no-restricted-imports': forbid([...FOLDERS.slice(1), ...LEAVES, 'cli'], { phaser: true }) },
  },
);
