// Compiles each AssemblyScript file in src/kernels/assembly into a TypeScript module that holds its binary,
// so that no bundler needs configuring. Sub-folders hold the parts that those files import.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import asc from 'assemblyscript/asc';
import { packKernel } from './pack-kernel.js';

const kernels = fileURLToPath(new URL('../src/kernels/', import.meta.url));
const flags =
  '-O3 --shrinkLevel 1 --converge --enable simd --runtime stub --noAssert --importMemory --noExportMemory --use abort=';

/** A decorator on a function is no TypeScript, so the sources write it as a comment that the linter can read. */
function readFile(name, folder) {
  const path = resolve(folder, name);
  return existsSync(path) ? readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline\b/gm, '@inline') : null;
}

mkdirSync(`${kernels}generated`, { recursive: true });
for (const file of readdirSync(`${kernels}assembly`).filter((name) => name.endsWith('.ts'))) {
  let binary;
  const { error, stderr } = await asc.main(
    [file, '--baseDir', `${kernels}assembly`, '--outFile', 'kernel.wasm', ...flags.split(' ')],
    { readFile, writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)) },
  );
  if (error) {
    console.error(stderr.toString());
    process.exitCode = 1;
    continue;
  }
  writeFileSync(`${kernels}generated/${file}`, `export const binary: string = '${packKernel(binary)}';\n`);
}
