// Compiles each AssemblyScript file in src/kernels/assembly into a TypeScript module that holds its binary,
// so that no bundler needs configuring. Sub-folders hold the parts that those files import.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unlessBuilt } from './unless-built.js';

const SOURCES = 'src/kernels/assembly';
const GENERATED = 'src/kernels/generated';
/** The TypeScript files that declare the kernels' records and constants. src/kernels/layout.ts explains. */
const DECLARATIONS = readdirSync('src/kernels').filter((name) => name.endsWith('memory.ts'));
const FLAGS =
  '-O3 --shrinkLevel 1 --converge --enable simd --runtime stub --noAssert --importMemory --noExportMemory --use abort= --disableWarning 112';

/**
 * A kernel that is written once, on src/kernels/twin/lanes, is compiled with the SIMD lanes and the generated declarations.
 * A decorator on a function is no TypeScript, so the sources write it as a comment that the linter can read.
 */
function readFile(name, folder) {
  const path = resolve(folder, name);
  if (!existsSync(path)) return null;
  return readFileSync(path, 'utf8')
    .replaceAll('/twin/lanes/', '/assembly/lanes/')
    .replaceAll(/([\w-]*memory)\.js';/g, "generated/$1';")
    .replaceAll(".js';", "';")
    .replaceAll('import type ', 'import ')
    .replaceAll(/^\/\/ @inline\b/gm, '@inline');
}

/** One export of a declaration as AssemblyScript. Only numbers and layouts have such a form. */
function declare([name, value]) {
  if (typeof value === 'number') return `// @inline\nexport const ${name} = ${value};\n`;
  if (!value.members) return '';
  const fields = value.members.map(
    ({ field, axis = '', type }) => `  ${field}${axis.toUpperCase()}: ${type};\n`,
  );
  return `@unmanaged\nexport class ${name} {\n${fields.join('')}}\n`;
}

async function writeDeclarations() {
  const { tsImport } = await import('tsx/esm/api');
  for (const file of DECLARATIONS) {
    const exported = await tsImport(pathToFileURL(`src/kernels/${file}`).href, import.meta.url);
    const source = Object.entries(exported).map(declare).join('');
    writeFileSync(`${GENERATED}/${file}`, `// @ts-nocheck: this is AssemblyScript.\n${source}`);
  }
}

async function compileAll() {
  // The compiler takes seconds to load.
  const { default: asc } = await import('assemblyscript/asc');
  mkdirSync(GENERATED, { recursive: true });
  await writeDeclarations();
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
    inputs: [
      SOURCES,
      'src/kernels/bodies',
      ...[...DECLARATIONS, 'layout.ts'].map((file) => `src/kernels/${file}`),
      'scripts/build-kernels.js',
      'node_modules/assemblyscript/package.json',
    ],
    outputs: [GENERATED],
    record: 'node_modules/.cache/terrarium/kernels',
  },
  compileAll,
);
