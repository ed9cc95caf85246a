// Bundlers lay modules out in the order that they are first named, and gzip does better with like beside like.

/** Packages and the starts of paths: the packed kernels, and then the folders from the leaves up. */
const ORDER = [
  './kernels/generated/',
  'bitecs',
  './math/',
  './automata/',
  './space/',
  './validation/',
  './state/cell-board',
  './kernels/',
  './systems/',
  './behaviours/',
  './state/',
  './simulation/',
  './components/',
  './plugin/',
];

/** Has the main entry name its modules in that order. Those that a game does not use are still left out. */
export const importOrder = () => ({
  name: 'import-order',
  generateBundle(_, bundle) {
    const files = Object.keys(bundle)
      .filter((file) => file.endsWith('.js'))
      .map((file) => `./${file}`)
      .sort();
    const paths = ORDER.flatMap((start) =>
      start.startsWith('.') ? files.filter((file) => file.startsWith(start)) : start,
    );
    const index = bundle['index.js'];
    index.code = [...new Set(paths)].map((path) => `export {} from "${path}";\n`).join('') + index.code;
  },
});
