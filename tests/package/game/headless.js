import { readFileSync } from 'node:fs';
import { query } from 'bitecs';
import { createTerrarium, readPattern, restoreTerrarium } from 'phaser-terrarium/core';

const read = (path) => readFileSync(new URL(import.meta.resolve(path)), 'utf8');

const first = createTerrarium(JSON.parse(read('./scenario.json')));
first.step(100);
const sim = restoreTerrarium(first.save());
sim.step(100);

console.log(
  JSON.stringify({
    kernel: sim.kernel,
    hash: sim.hash(),
    queried: query(sim.world, [sim.components.Position]).length,
    inRectangle: sim.inRectangle({ x: 0, y: 0, width: 600, height: 400 }, ['minnow', 'pike']).length,
    gliderWidth: readPattern(read('phaser-terrarium/assets/patterns/glider.rle')).width,
    schemaTitle: JSON.parse(read('phaser-terrarium/scenario.schema.json')).title,
  }),
);
