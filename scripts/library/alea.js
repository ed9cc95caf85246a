import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const ALEA = 'seedrandom/lib/alea.js';

const source = readFileSync(`node_modules/${ALEA}`, 'utf8');
const id = resolve('src/math/alea.js');

/** seedrandom has no licence file for Vite to copy: the notice is the comment that opens its source. */
export const aleaLicence = source
  .split('(function')[0]
  .replaceAll(/^\/\/ ?/gm, '')
  .trim();

/** Builds alea in as an ES module. For CommonJS, a game's bundler would add as much code again. */
export const aleaAsModule = () => ({
  name: 'alea-as-module',
  enforce: /** @type {const} */ ('pre'),
  resolveId: (name) => (name === ALEA ? id : null),
  load: (name) =>
    name === id
      ? `const module = { exports: {} }, define = undefined;\n${source}\nexport default module.exports;`
      : null,
  generateBundle() {
    const notice = `alea.js is from seedrandom.\n\n${aleaLicence}\n`;
    this.emitFile({ type: 'asset', fileName: 'math/licences.md', source: notice });
  },
});
