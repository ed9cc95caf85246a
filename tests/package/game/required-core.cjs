const { createTerrarium } = require('phaser-terrarium/core');

const sim = createTerrarium(require('./scenario.json'));
sim.step(200);
console.log(sim.hash());
