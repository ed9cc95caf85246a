import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

function filesAt(path) {
  if (!existsSync(path)) return [];
  return statSync(path).isDirectory()
    ? readdirSync(path)
        .sort()
        .flatMap((name) => filesAt(join(path, name)))
    : [path];
}

function digestOf(paths) {
  const hash = createHash('sha256');
  for (const file of paths.flatMap(filesAt)) {
    const contents = readFileSync(file);
    hash.update(`${file}\0${contents.length}\0`).update(contents);
  }
  return hash.digest('hex');
}

/**
 * Calls `build`, unless the files and folders of `inputs` and `outputs` are byte for byte as its last success left
 * them. The file `record` remembers that.
 */
export async function unlessBuilt({ inputs, outputs, record }, build) {
  // Taken first, so that an edit made during the build is not counted as built.
  const sources = digestOf(inputs);
  const state = () => `${sources} ${digestOf(outputs)}`;
  if (existsSync(record) && readFileSync(record, 'utf8') === state()) return;
  await build();
  mkdirSync(dirname(record), { recursive: true });
  writeFileSync(record, state());
}
