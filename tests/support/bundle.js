import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';

/** Builds a game with Vite's defaults, less Phaser. Returns the size of all its code, and the modules in it. */
export async function bundleGame(folder, file) {
  const { output } = await build({
    configFile: false,
    root: folder,
    logLevel: 'error',
    build: { write: false, rolldownOptions: { input: join(folder, file), external: ['phaser'] } },
  });
  return {
    gzippedBytes: gzipSync(output.map((chunk) => chunk.code).join(''), { level: 9 }).length,
    modules: output.flatMap(({ modules }) =>
      Object.keys(modules).filter((id) => modules[id].renderedLength > 0),
    ),
  };
}
