// Compiles each AssemblyScript file in src/kernels/assembly into a TypeScript module that holds its binary,
// so that no bundler needs configuring. Sub-folders hold the parts that those files import.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { unlessBuilt } from './unless-built.js';

const SOURCES = 'src/kernels/assembly';
const GENERATED = 'src/kernels/generated';
const FLAGS =
  '-O3 --shrinkLevel 1 --converge --enable simd --runtime stub --noAssert --importMemory --noExportMemory --use abort=';

/** A decorator on a function is no TypeScript, so the sources write it as a comment that the linter can read. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline\b/gm, '@inline') : null;
}

async function compileAll() {
  // The compiler takes seconds to load.
  const { default: asc } = await import('assemblyscript/asc');
  mkdirSync(GENERATED, { recursive: true });
  for (const file of readdirSync(SOURCES).filter((name) => name.endsWith('.ts'))) {
    let binary;
    const { error, stderr } = await asc.main(
      [file, '--baseDir', resolve(SOURCES), '--outFile', 'kernel.wasm', ...FLAGS.split(' ')],
      { readFile, writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)) },
    );
    if (error) throw new Error(`${SOURCES}/${file} does not compile.\n${stderr}`);
    const base64 = Buffer.from(binary).toString('base64');
    writeFileSync(`${GENERATED}/${file}`, `export const binary: string = '${base64}';\n`);
  }
}

await unlessBuilt(
  {
    inputs: [SOURCES, 'scripts/build-kernels.js', 'node_modules/assemblyscript/package.json'],
    outputs: [GENERATED],
    record: 'node_modules/.cache/terrarium/kernels',
  },
  compileAll,
);
