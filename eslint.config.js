import { readdirSync } from 'node:fs';
import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of src, lowest first. Each imports only those before it, types included. */
const CORE = [
  ...['validation', 'math'],
  'kernels',
  ...['space', 'automata'],
  ...['components', 'api', 'world'],
  'routes',
  'motion',
  ...['features', 'systems'],
  'tiled',
  ...['scenario', 'saves', 'replay', 'feeds', 'terrarium', 'mirrors'],
];
/** These hold no simulation code, and may use Phaser, the DOM or Node. */
const OUTER = ['workers', 'plugin', 'deprecated', 'scenes', 'cli'];
/** The folders of src/plugin, likewise. The view and the plugin itself lie above them all. */
const PLUGIN = ['base', 'coordinates', 'maps', 'quads', 'looks', 'drawing', 'links', 'overlays'];
const LAYERS = [...CORE, ...OUTER];

const foldersOf = (path) =>
  readdirSync(path, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name);

const unplaced = foldersOf('src').find((name) => !LAYERS.includes(name));
if (unplaced) throw new Error(`src/${unplaced} is in no layer. Give it a place in eslint.config.js.`);

const above = (layer) => LAYERS.slice(LAYERS.indexOf(layer) + 1);

function forbid(files, folders, { phaser = false } = {}) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${folders.join('|')})/`,
      message:
        'Imports point down the layers, and features never import each other: see docs/architecture.md.',
    },
    ...(phaser ? [] : [{ regex: '^phaser', message: 'Only plugin/ and scenes/ import Phaser.' }]),
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const FEATURES = foldersOf('src/features');

const PUBLIC_FEATURES = ['ecology', 'evolution', 'fog', 'health', 'projectiles', 'timed-traits'];

const layerRules = [
  ...CORE.map((layer) => forbid(`src/${layer}/**/*.ts`, above(layer))),
  ...FEATURES.map((feature) =>
    forbid(`src/features/${feature}/**/*.ts`, [...above('features'), 'features', ...FEATURES]),
  ),
  // These stand on what a game's own feature can reach.
  ...PUBLIC_FEATURES.map((feature) =>
    forbid(`src/features/${feature}/**/*.ts`, [...above('api'), ...FEATURES, 'kernels', 'space', 'automata']),
  ),
  forbid('src/plugin/**/*.ts', above('plugin'), { phaser: true }),
  ...PLUGIN.map((part, i) =>
    forbid(`src/plugin/${part}/*.ts`, [...PLUGIN.slice(i + 1), ...above('plugin')], { phaser: true }),
  ),
  forbid('src/cli/**/*.ts', ['plugin', 'scenes']),
  // Scenes reach the library through its entry points, as a game does. They have a `world` folder of their own.
  forbid('src/scenes/**/*.ts', [...LAYERS.filter((name) => name !== 'world'), '\\.\\./\\.\\./world'], {
    phaser: true,
  }),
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
  ...layerRules,
  {
    files: ['src/core.ts'],
    rules: { 'no-restricted-imports': ['error', { patterns: [{ regex: '^phaser|^\\./(plugin|scenes)/' }] }] },
  },
);
