// Runs every *.bench.js in this folder, or those whose names hold a word given on the command line.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

const words = process.argv.slice(2);
const wanted = (file) =>
  file.endsWith('.bench.js') && (words.length === 0 || words.some((word) => file.includes(word)));
const runOne = fileURLToPath(new URL('run-one.js', import.meta.url));

console.log(`Node ${process.version}, ${cpus()[0].model}, ${cpus().length} cores`);
for (const file of readdirSync(new URL('.', import.meta.url)).filter(wanted)) {
  console.log(`\n## ${file.replace('.bench.js', '')}`);
  // A process each, so that no figure depends on what the engine learnt from the parts before it.
  execFileSync(process.execPath, ['--import', 'tsx', '--expose-gc', runOne, file], { stdio: 'inherit' });
}
