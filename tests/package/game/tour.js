// Goes through the core and returns all that it stored or told. The built package must give the very same as the
// source. It is written with the functions of the first release, which must keep working: do not bring it up to date.
export function tour(core, { program, pattern }) {
  const deer = {
    count: 60,
    behaviour: { wander: 2, evade: 1, graze: 1 },
    energy: {},
    grazes: {},
    breeds: {},
    corpse: 1,
  };
  const scenario = {
    seed: 'tour',
    width: 400,
    height: 300,
    life: { pattern },
    layers: {
      moss: { type: 'growth', program },
      scent: { type: 'pheromone' },
      shell: { type: 'elementary' },
    },
    obstacles: [
      { x: 200, y: 150, radius: 30 },
      { column: 3, row: 3 },
    ],
    species: {
      deer,
      crab: { count: 40, movement: 'cells', destination: { x: 380, y: 150 } },
      wolf: { count: 5, hunts: ['deer', 'crab'], behaviour: 'packHunt' },
    },
  };
  const events = [];
  const options = {
    apply: (sim, speed) => core.configure(sim, 'deer', { speed }),
    setUp(sim) {
      core.registerComponent(sim, 'Mark', { size: new Uint8Array(sim.idLimit) });
      core.registerState(sim, 'score', { meals: 1 });
      for (const name of ['consumed', 'removed', 'behaviourChanged'])
        sim.on(name, (event) => events.push(event));
    },
  };
  const recorder = core.createRecorder(core.createTerrarium(scenario), options);
  recorder.sim.step(60);
  recorder.input(90);
  core.impulse(recorder.sim, recorder.sim.agents()[0], { x: 50, y: 0 });
  recorder.sim.step(60);
  const { sim } = recorder;
  const growth = core.createGrowth(program);
  const life = core.createLife({ pattern });
  for (const automaton of [growth, life]) automaton.step(9);

  return JSON.stringify({
    save: btoa(Array.from(sim.save(), (byte) => String.fromCharCode(byte)).join('')),
    recording: recorder.save(),
    replayed: core.openRecording(recorder.save(), options).sim.hash(),
    told: [
      sim.scenario,
      sim.species,
      sim.corpses,
      sim.work,
      sim.systems,
      sim.grid.cellAt({ x: 50, y: 50 }),
      events,
    ],
    hits: [core.kNearest(sim, { x: 9, y: 9 }, 5), core.alongRay(sim, { x1: 0, y1: 40, x2: 400, y2: 40 })],
    automata: [
      growth.save(),
      life.bounds(),
      core.writePattern(life.toPattern(), 'rle'),
      core.elementaryForms(30),
    ],
  });
}
