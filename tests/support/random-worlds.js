// Seeded worlds of every kind, and what a game does to them while they run. It uses the public API alone.
// To cover a new feature, add an entry to CASTS (who lives there), SETTINGS (where) or ACTIONS (what happens).
import { addComponent } from 'bitecs';
import { defineBehaviour } from 'phaser-terrarium/core';
import { diceFrom } from '../routes/maps.js';
import { attempt, EDITS, marsh } from '../simulation/invariants.js';

const WIDTH = 400;
const HEIGHT = 300;
const EVENTS =
  'spawned removed consumed behaviourChanged speciesChanged arrived unreachable damaged hit projectileEnded crossed blocked'.split(
    ' ',
  );

const somewhere = (dice) => ({ x: dice.below(WIDTH), y: dice.below(HEIGHT) });
const several = (count, make) => Array.from({ length: count }, make);
const pointAt = (sim, a, b) => ({ x: a * sim.width, y: b * sim.height });
const among = (list, a) => list[Math.floor(a * list.length)];
const body = (dice) => ({
  radius: dice.pick(3, 5, 7),
  speed: dice.pick(60, 120, 200),
  solid: dice.pick(true, true, false),
});
const breeds = { maturity: 0.2, interval: 1, crowdLimit: 12 };

const commute = defineBehaviour({
  name: 'commute',
  params: { to: { x: 0, y: 0 } },
  state: ['trips'],
  update(agent, { to }, { trips }) {
    const { x, y } = trips[agent.id] % 2 ? { x: WIDTH - to.x, y: HEIGHT - to.y } : to;
    if (agent.goTo(x, y)) trips[agent.id]++;
  },
});

/** Each gives some species, and may give what starts them off and the actions that suit them. */
export const CASTS = {
  flocks: (dice) => ({
    species: {
      starling: {
        count: 30,
        flocks: dice.pick(0, 2),
        heeds: dice.pick(0, 5),
        fieldOfView: dice.pick(200, 360),
      },
      rook: { count: 10, flocksWith: ['starling'], mass: 3, alignmentRange: dice.pick(null, 15) },
    },
    actions: ['traits', 'impulse', 'tune'],
  }),
  tables: (dice) => ({
    species: {
      imp: {
        count: 24,
        movement: dice.pick('boids', 'cells'),
        decisionInterval: 0.2,
        blends: { stroll: { wander: 1, keepWithin: 2 } },
        behaviour: {
          flock: 2,
          dance: 2,
          seekGoal: 1,
          vary: 1,
          stroll: 1,
          followLeader: 1,
          followPath: 1,
          hide: 1,
          evade: 1,
        },
        switches: [{ when: 'alone', to: 'seekGoal' }],
        params: {
          keepWithin: { area: { ...somewhere(dice), radius: 80 } },
          followPath: { points: several(3, () => somewhere(dice)), loop: true },
          hide: { target: 'ogre' },
          evade: { target: 'ogre' },
        },
      },
      ogre: {
        count: 3,
        ...body(dice),
        behaviour: dice.pick('pursue', 'seek'),
        params: { pursue: { target: 'imp' }, seek: { target: 'imp' } },
      },
    },
    actions: ['hold', 'behaviour', 'table'],
  }),
  hunt: (dice) => ({
    species: {
      deer: { count: 30, movement: dice.pick('boids', 'boids', 'cells'), corpse: 0.3, breeds },
      wolf: {
        count: 6,
        ...body(dice),
        hunts: ['deer'],
        digestion: 0.3,
        behaviour: dice.pick('hunt', 'packHunt'),
      },
    },
    actions: ['puppet', 'traits', 'kill'],
  }),
  ecology: (dice) => ({
    life: { cellSize: 10, regrowth: 0.2 },
    species: {
      hare: {
        count: 24,
        behaviour: { graze: 2, dance: 1 },
        decisionInterval: 0.3,
        energy: { drain: 25 },
        grazes: {},
        breeds: { ...breeds, above: 20, cost: 10, litter: 2, courtship: dice.pick(false, false, true) },
        evolves: { speed: 0.1, size: 0.1, sight: 0.1, 'Genes.alleles': 1 },
        lifespan: 3,
        corpse: 0.3,
        corpseSeeds: 3,
      },
      fox: { count: 3, hunts: ['hare'], energy: {}, digestion: 0.5, breeds: { ...breeds, preyEach: 2 } },
    },
    actions: ['sow', 'spawn'],
  }),
  herds: (dice) => ({
    grid: { shape: dice.pick('hex', 'square'), cellSize: dice.pick(8, 12) },
    species: {
      goat: { count: 30, movement: 'cells' },
      sheep: { count: 15, movement: 'cells', speed: 100, behaviour: 'idle' },
    },
    start: (sim) => sim.send('sheep', pointAt(sim, 0.5, 0.5)),
    actions: ['march', 'impulse', 'destination', 'chase'],
  }),
  horde: (dice) => ({
    species: {
      ghoul: {
        count: 60,
        ...body(dice),
        solid: true,
        behaviour: 'idle',
        area: { x: 200, y: 150, radius: 90 },
      },
      hero: { count: 0, radius: 10, solid: true },
    },
    start: (sim) => sim.send('ghoul', { agent: sim.spawn('hero', { x: 200, y: 150, puppet: true }) }),
    actions: ['walk', 'walk', 'impulse', 'kill', 'anchor'],
  }),
  army: (dice) => ({
    species: {
      soldier: { count: 24, ...body(dice), behaviour: 'idle', area: { x: 80, y: 150, radius: 70 } },
      sentry: { count: 0, radius: 8, solid: true, mass: 50, behaviour: 'idle' },
    },
    start(sim) {
      // A rank across their way, which calls for detours.
      for (let y = 90; y <= 210; y += 16)
        sim.spawn('sentry', { x: 180, y, vx: 0, vy: 0, puppet: y % 3 !== 0 });
      sim.send('soldier', pointAt(sim, 0.7, 0.5));
    },
    actions: ['march', 'send', 'patrol', 'squad'],
  }),
  parade: (dice) => ({
    species: { guard: { count: 16, ...body(dice), behaviour: 'idle' } },
    start: (sim) =>
      sim.send('guard', [pointAt(sim, 0.3, 0.3), pointAt(sim, 0.6, 0.7)], { formation: 'wedge', loop: true }),
    actions: ['squad', 'remove', 'march'],
  }),
  pilgrims: (dice) => ({
    species: {
      pilgrim: {
        count: 30,
        ...body(dice),
        destination: several(dice.pick(1, 2), () => somewhere(dice)),
        navigation: dice.pick('flow', 'flow', 'local'),
      },
    },
    actions: ['destination', 'wall', 'clear'],
  }),
  commuters: (dice) => ({
    species: {
      clerk: { count: 20, ...body(dice), behaviour: 'commute', params: { commute: { to: somewhere(dice) } } },
      moth: {
        count: 12,
        ...body(dice),
        behaviour: 'arrive',
        params: { arrive: { target: somewhere(dice) } },
      },
    },
    actions: ['fence', 'clear', 'place'],
  }),
  shooters: (dice) => ({
    opaque: ['wall', 'smoke'],
    obstacles: [{ ...somewhere(dice), radius: 40, terrain: 'smoke' }],
    layers: { fog: { type: 'fog', seenBy: 'archer', cellSize: 12 } },
    projectiles: {
      arrow: { speed: dice.pick(150, 3000), damage: 2, pierce: 3, knockback: 60, turnRate: 300, range: 500 },
    },
    species: {
      archer: {
        count: 8,
        ...body(dice),
        fieldOfView: 120,
        health: { max: 9 },
        hunts: ['boar'],
        bite: { damage: 2, interval: 0.2 },
      },
      boar: {
        count: 30,
        movement: dice.pick('boids', 'cells'),
        health: { max: 5 },
        switches: [{ when: 'threatNear', to: 'flee' }],
      },
    },
    actions: ['fire', 'fire', 'daze', 'look'],
  }),
};

/** Each gives some of a scenario. A world has any number of them. */
export const SETTINGS = {
  wrapping: () => ({ edges: 'wrap' }),
  depth: () => ({ depth: 80 }),
  slowTicks: (dice) => ({ tickRate: dice.pick(20, 30) }),
  crush: (dice) => ({ binLimit: dice.pick(0, 8), search: dice.pick('grid', 'grid', 'pd') }),
  walls: (dice) => ({
    obstacles: several(4, () => ({
      ...somewhere(dice),
      ...dice.pick({ radius: 20 }, { width: 12, height: 90 }),
    })),
  }),
  terrain: (dice) => ({
    obstacles: [
      { ...somewhere(dice), radius: 50, terrain: 'water' },
      { x: 0, y: dice.below(HEIGHT), width: WIDTH, height: 30, terrain: 'road' },
    ],
  }),
  portals: (dice) => ({
    obstacles: [{ x: 240, y: 0, width: 6, height: HEIGHT }],
    portals: several(3, () => ({
      from: somewhere(dice),
      to: somewhere(dice),
      oneWay: dice.pick(true, false),
      seconds: dice.pick(0, 0.2),
    })),
  }),
  marsh: () => ({
    layers: { marsh: { type: 'custom', rule: 'marsh', shape: 'hex', cellSize: 40, rate: 3 } },
  }),
  reef: () => ({ layers: { reef: { type: 'life', cellSize: 25, rate: 2, density: 0.15, solid: true } } }),
  scent: () => ({
    layers: { scent: { type: 'pheromone', cellSize: 20 }, rain: { type: 'elementary', cellSize: 20 } },
  }),
};

const onAgent = (act) => (sim, a, b, c) => sim.count() > 0 && act(sim, among(sim.agents(), c), a, b);

/** What a behaviour does with an agent, and a game may also do between ticks. */
const VERBS = {
  steer: (agent, x, y) => agent.steer(x - agent.x, y - agent.y),
  push: (agent) => agent.push(1, -1),
  flock: (agent) => agent.flock(),
  goTo: (agent, x, y) => agent.goTo(x, y),
  face: (agent, x, y) => agent.face(x, y),
  rest: (agent) => agent.rest(),
  hunt: (agent) => agent.hunt(),
  invite: (agent) => agent.invite(agent.nearest()),
  slow: (agent) => agent.setTopSpeed(20 * agent.random()),
  look(agent) {
    const { ids, count } = agent.near();
    return ids.slice(0, count).join();
  },
};

/** Each is driven by three numbers from 0 to 1, and may return an answer. */
export const ACTIONS = {
  ...EDITS,
  walk(sim, a, b) {
    for (const id of sim
      .agents()
      .filter((id) => sim.components.Identity.puppet[id])
      .slice(-1)) {
      const { x, y } = sim.agent(id);
      sim.place(id, { x: x + 8 * (a - 0.5), y: y + 8 * (b - 0.5) });
    }
  },
  squad(sim, a, b, c) {
    const { puppet } = sim.components.Identity;
    const squad = sim.agents(among(sim.species, c).name).filter((id, i) => i % 2 && !puppet[id]);
    sim.send(squad, [pointAt(sim, a, b), pointAt(sim, b, c)], {
      formation: among([undefined, 'line', 'grid'], a),
      queue: b < 0.3,
      loop: a < b,
    });
  },
  fire: onAgent(
    (sim, by, a, b) =>
      sim.projectileKinds.arrow &&
      sim.fire('arrow', { by, towards: a < b ? pointAt(sim, a, b) : { agent: among(sim.agents(), b) } }),
  ),
  daze: onAgent((sim, id, a, b) => sim.setTraits(id, { speed: a, size: 0.5 + b }, { seconds: b })),
  look: onAgent((sim, id) => [sim.sightOf(id), sim.nearest(id, { visible: true }), sim.healthOf(id)]),
  portal: (sim, a, b, c) =>
    c < 0.3
      ? sim.removePortal(among([0, ...sim.portals.keys()], a))
      : sim.addPortal({ from: pointAt(sim, a, b), to: pointAt(sim, b, c) }),
  sleep: (sim, a, b, c) =>
    sim.setAsleep(
      sim.agents(among(sim.species, c).name).filter((_, i) => i % 8 < 12 * b),
      a < 0.6,
    ),
  anchor: onAgent((sim, id, a) => sim.setAnchored(id, a < 0.7)),
  calm: (sim) => sim.agents().forEach((id) => sim.setTraits(id, null)),
  write: onAgent((sim, id, a, b) => {
    const { Position, Velocity } = sim.components;
    if (sim.agent(id).species.movement === 'cells') return;
    Position.x[id] = a * sim.width;
    Velocity.y[id] = 100 * b;
  }),
  bury(sim, a, b, c) {
    const { x, y } = among([...sim.obstacles.values()], a) ?? {};
    const id = among(sim.agents(), c);
    if (x === undefined || !id || sim.agent(id).species.movement === 'cells') return;
    sim.components.Position.x[id] = x + 1;
    sim.components.Position.y[id] = y + 1;
    sim.removeObstacle(sim.addObstacle({ ...pointAt(sim, a, b), radius: 1 }));
  },
  steer(sim, a, b, c) {
    const { x, y } = pointAt(sim, a, b);
    const verb = among(Object.values(VERBS), b);
    const answers = [];
    sim.each(among(sim.species, c).name, (agent) => answers.push(verb(agent, x, y)));
    return answers;
  },
  dress: onAgent((sim, id, a) => sim.setLook(id, { frame: `frame ${Math.floor(4 * a)}` })),
  pause: (sim, a, b) => sim[b < 0.3 ? 'disableSystem' : 'enableSystem'](among(sim.systems, a)),
  inspect: onAgent((sim, id) => {
    const { neighbours, crowding, centreX, threat, prey, target, pace, speed, hungry, behaviour } =
      sim.agent(id);
    const near = sim.kNearest(sim.agent(id), 3);
    return {
      neighbours,
      crowding,
      centreX,
      threat,
      prey,
      target,
      pace,
      speed,
      hungry,
      behaviour,
      near: [...near],
      push: sim.pushOn(id),
      orders: sim.ordersOf(id),
    };
  }),
};

/**
 * The world of a seed. `setUp(sim)` adds its code to a new or a restored simulation, and returns the list that it fills
 * with events. `start(sim)` is for a new one alone. `nextActions()` gives what happens before the next tick, as
 * functions of a simulation.
 */
export function randomWorld(seed) {
  const dice = diceFrom(`world ${seed}`);
  const names = Object.keys(CASTS);
  // Consecutive seeds go through the casts in turn, so that a few seeds cover them all.
  const castNames = [
    ...new Set([names[seed % names.length], ...several(dice.below(2), () => dice.pick(...names))]),
  ];
  const settingNames = Object.keys(SETTINGS).filter(() => dice.below(4) === 0);
  const casts = castNames.map((name) => CASTS[name](dice));
  const scenario = {
    seed,
    width: WIDTH,
    height: HEIGHT,
    capacity: 220,
    obstacles: [],
    layers: {},
    species: {},
  };
  for (const part of [...casts, ...settingNames.map((name) => SETTINGS[name](dice))]) {
    for (const [key, value] of Object.entries(part)) {
      if (key === 'obstacles') scenario.obstacles.push(...value);
      else if (key === 'layers' || key === 'species') Object.assign(scenario[key], value);
      else if (key !== 'start' && key !== 'actions') scenario[key] = value;
    }
  }
  for (const species of Object.values(scenario.species))
    species.terrain = dice.pick({}, { water: 0, road: 1.5 }, { water: 0.4 });

  const suited = casts.flatMap(({ actions }) => actions);
  const ticksPerBurst = dice.pick(2, 6, 20);
  const action = () => {
    const name = dice.pick(...dice.pick(suited, Object.keys(ACTIONS)));
    const numbers = several(3, () => dice.below(1000) / 1000);
    return Object.assign((sim) => attempt(ACTIONS[name], sim, ...numbers), { label: name });
  };
  return {
    label: [...castNames, ...settingNames].join(', '),
    scenario,
    options: { behaviours: [commute], layers: [marsh], otherEntities: 300 },
    setUp,
    start: (sim) => casts.forEach(({ start }) => start?.(sim)),
    nextActions: () => several(dice.below(ticksPerBurst) === 0 ? 1 + dice.below(3) : 0, action),
  };
}

function setUp(sim) {
  const Genes = sim.registerComponent('Genes', { alleles: new Float32Array(2 * sim.idLimit) });
  const score = sim.registerState('score', { arrivals: 0 });
  const events = [];
  for (const name of EVENTS) sim.on(name, (event) => events.push({ name, ...event }));
  sim.on('arrived', ({ id }) => {
    if (!sim.has(id)) return;
    addComponent(sim.world, id, Genes);
    Genes.alleles[2 * id + 1] = ++score.arrivals;
    if (sim.random('rewards')() < 0.1) sim.kill(id);
  });
  return events;
}
