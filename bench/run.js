// Runs every *.bench.js in this folder, or those whose names hold a word given on the command line.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const words = process.argv.slice(2);
const wanted = (file) =>
  file.endsWith('.bench.js') && (words.length === 0 || words.some((word) => file.includes(word)));

console.log(`Node ${process.version}, ${cpus()[0].model}, ${cpus().length} cores`);
for (const file of readdirSync(new URL('.', import.meta.url)).filter(wanted)) {
  console.log(`\n## ${file.replace('.bench.js', '')}`);
  const { default: run } = await import(`./${file}`);
  await run();
}
