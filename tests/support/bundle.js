import { join } from 'node:path';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import webpack from 'webpack';

/** Builds a game with Vite's defaults, less Phaser. Returns the size of all its code, the modules in it, and those that are not imported lazily. */
export async function bundleGame(folder, file) {
  const { output } = await build({
    configFile: false,
    root: folder,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: join(folder, file), external: ['phaser'] } },
  });
  const modulesIn = ({ modules }) => Object.keys(modules).filter((id) => modules[id].renderedLength > 0);
  const withImports = (chunk) => [
    chunk,
    ...output.filter(({ fileName }) => chunk.imports.includes(fileName)).flatMap(withImports),
  ];
  return {
    gzippedBytes: gzipSync(output.map((chunk) => chunk.code).join(''), { level: 9 }).length,
    modules: output.flatMap(modulesIn),
    modulesAtStart: output
      .filter(({ isEntry }) => isEntry)
      .flatMap(withImports)
      .flatMap(modulesIn),
  };
}

/** Builds a game into `webpack/` under the name of its entry. Returns the paths of the modules in it. */
export async function bundleWithWebpack(folder, file, settings = {}) {
  const { compilation } = await promisify(webpack)({
    mode: 'none',
    context: folder,
    entry: `./${file}`,
    output: {
      path: join(folder, 'webpack'),
      publicPath: '',
      globalObject: 'globalThis',
      filename: file.replace(/\.\w+$/, '.js'),
    },
    // Phaser's builds import nothing, and take seconds to parse.
    module: { noParse: /dist.phaser\.js$/ },
    ...settings,
  });
  const problems = [...compilation.errors, ...compilation.warnings];
  if (problems.length > 0) throw new Error(problems.join('\n'));
  return [...compilation.modules].flatMap(({ resource }) => resource?.replaceAll('\\', '/') ?? []);
}
