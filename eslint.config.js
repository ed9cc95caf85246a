import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** These hold no simulation code, and may use Phaser, the DOM or Node. */
const OUTER = ['scenes', 'plugin', 'cli'];
const CORE = readdirSync('src', { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && ![...OUTER, 'deprecated'].includes(entry.name))
  .map(({ name }) => name);

const forbid = (folders, { phaser }) => [
  'error',
  {
    patterns: [
      {
        regex: `^(\\.\\./)+(${folders.join('|')})/|^\\./(${folders.filter((name) => OUTER.includes(name)).join('|')})/`,
        message: 'Scenes use the plugin, and the plugin and the command use the core.',
      },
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
  { files: ['**/*.{js,cjs}'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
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
    files: [`src/{${CORE.join(',')}}/**/*.ts`],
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
    files: [`src/{${CORE.join(',')}}/**/*.ts`],
    rules: { 'no-restricted-imports': forbid([...OUTER, 'deprecated'], { phaser: false }) },
  },
  {
    files: ['src/plugin/**/*.ts'],
    rules: { 'no-restricted-imports': forbid(['scenes', 'cli', 'deprecated'], { phaser: true }) },
  },
  {
    files: ['src/cli/**/*.ts', 'src/core.ts'],
    rules: { 'no-restricted-imports': forbid(['scenes', 'plugin'], { phaser: false }) },
  },
  {
    // Scenes reach the library through its entry points, as a game does.
    files: ['src/scenes/**/*.ts'],
    rules: { 'no-restricted-imports': forbid([...CORE, 'plugin', 'cli', 'deprecated'], { phaser: true }) },
  },
);
