// The core needs neither Phaser nor a browser. Run this with: npx tsx examples/headless/main.ts
import { createTerrarium } from 'phaser-terrarium/core';

const sim = createTerrarium({
  seed: 'pond',
  width: 800,
  height: 600,
  species: {
    minnow: { count: 2000 },
    pike: { count: 8, hunts: ['minnow'] },
  },
});

let eaten = 0;
sim.on('consumed', () => eaten++);

for (let second = 1; second <= 10; second++) {
  sim.step(sim.tickRate);
  console.log(`${second} s: ${sim.count('minnow')} minnows, ${eaten} eaten`);
}

// The same on every run, in every engine.
console.log(`hash: ${sim.hash()}`);
