import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { create, secondsUntil, snapshot, STILL } from './support.js';

function meals(sim) {
  const list = [];
  sim.on('consumed', (event) => list.push(event));
  return list;
}

describe('consumption', () => {
  it('catches exactly the prey that a fast predator sweeps over, across the seam too', () => {
    const number = (min, max) =>
      fc.integer({ min: min * 10, max: max * 10 }).map((tenths) => tenths / 10 + 0.03);
    fc.assert(
      fc.property(
        number(100, 20_000),
        number(-9, 9),
        number(0, 799),
        fc.constantFrom(1, 40),
        (speed, aside, start, crowd) => {
          const shark = { count: 0, hunts: ['fry'], radius: 4, speed, behaviour: 'flock' };
          const sim = create({ edges: 'wrap', species: { fry: { ...STILL, radius: 2 }, shark } });
          for (let i = 1; i < crowd; i++) sim.spawn('fry', { x: 20 * i, y: 100 });
          const prey = sim.spawn('fry', { x: start + 350, y: 300 + aside });
          sim.spawn('shark', { x: start, y: 300, vx: speed, vy: 0 });
          sim.step(Math.ceil((360 * 60) / speed));
          expect(sim.has(prey)).toBe(Math.abs(aside) > 6);
        },
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  it('gives a prey to the first predator to touch it, once, and tells after the tick', () => {
    const sim = create({
      species: {
        fry: STILL,
        shark: {
          count: 0,
          hunts: ['fry'],
          speed: 3000,
          behaviour: 'flock',
          avoidance: 0,
          cohesion: 0,
          alignment: 0,
        },
      },
    });
    const prey = sim.spawn('fry', { x: 400, y: 300 });
    sim.spawn('shark', { x: 440, y: 300, vx: -3000, vy: 0 });
    const predator = sim.spawn('shark', { x: 400, y: 320, vx: 0, vy: -3000 });
    const heard = [];
    for (const name of ['consumed', 'removed']) sim.on(name, (event) => heard.push([sim.tick, event]));
    sim.step(3);
    expect(heard).toEqual([
      [1, { predator, prey, predatorSpecies: 'shark', preySpecies: 'fry', x: 400, y: 300 }],
      [1, { id: prey, species: 'fry', x: 400, y: 300, cause: 'eaten' }],
    ]);
  });

  it('does not reach through a wall, or across a gap in height', () => {
    const sim = create({
      depth: 50,
      obstacles: [{ x: 102, y: 0, width: 0.5, height: 200 }],
      species: { fry: STILL, shark: { ...STILL, hunts: ['fry'] } },
    });
    for (const [x, y, z] of [
      [104, 100, 0],
      [100, 300, 20],
      [100, 400, 5],
    ]) {
      sim.spawn('fry', { x, y, z });
      sim.spawn('shark', { x: 100, y, z: 0 });
    }
    const eaten = meals(sim);
    sim.step(5);
    expect(eaten.map(({ y }) => y)).toEqual([400]);
  });

  it('leaves a motionless corpse for as long as asked, which is no agent', () => {
    const sim = create({ species: { fry: { ...STILL, corpse: 1 }, shark: { ...STILL, hunts: ['fry'] } } });
    for (const name of ['fry', 'shark']) sim.spawn(name, { x: 100, y: 100 });
    sim.step(59);
    expect([sim.count('fry'), sim.corpses]).toMatchObject([0, [{ species: 'fry', x: 100, y: 100 }]]);
    sim.step(3);
    expect(sim.corpses).toEqual([]);
  });

  it('catches a puppet once a second, and never removes it', () => {
    const sim = create({ species: { hero: STILL, wolf: { ...STILL, hunts: ['hero'] } } });
    const hero = sim.spawn('hero', { x: 100, y: 100, puppet: true });
    sim.spawn('wolf', { x: 100, y: 100 });
    const eaten = meals(sim);
    sim.step(150);
    expect([eaten.length, sim.has(hero)]).toEqual([3, true]);
  });

  it('follows any food web, and nothing outside it', () => {
    const eats = (...hunts) => ({ count: 40, hunts, radius: 3 });
    const sim = create({
      width: 300,
      height: 200,
      species: {
        rock: eats('scissors'),
        paper: eats('rock'),
        scissors: eats('paper'),
        cannibal: eats('cannibal'),
        bystander: eats(),
      },
    });
    const eaten = meals(sim);
    sim.step(600);
    const links = new Set(
      eaten.map(({ predatorSpecies, preySpecies }) => `${predatorSpecies}>${preySpecies}`),
    );
    expect([...links].sort()).toEqual(['cannibal>cannibal', 'paper>rock', 'rock>scissors', 'scissors>paper']);
    expect(sim.count()).toBe(200 - eaten.length);
  });
});

describe('hunting', () => {
  it.each([
    [0, 0],
    [800, 0],
    [800, 600],
    [2, 597],
  ])('catches prey that sits in the corner at %i, %i', (x, y) => {
    const sim = create({
      species: {
        fry: { ...STILL, radius: 1 },
        shark: { count: 1, radius: 2, hunts: ['fry'], behaviour: 'hunt' },
      },
    });
    sim.spawn('fry', { x, y });
    expect(secondsUntil(sim, 30, () => sim.count('fry') === 0)).toBeLessThan(30);
  });

  it('runs down fleeing prey by prey drive, and not without it', () => {
    const chase = (settings) => {
      const sim = create({
        edges: 'wrap',
        species: {
          fry: { count: 0, behaviour: 'flock', sight: 60 },
          shark: { count: 0, hunts: ['fry'], behaviour: 'hunt', ...settings },
        },
      });
      sim.spawn('fry', { x: 150, y: 300, vx: 60, vy: 0 });
      sim.spawn('shark', { x: 100, y: 300, vx: 60, vy: 0 });
      return secondsUntil(sim, 20, () => sim.count('fry') === 0);
    };
    expect(chase({})).toBeLessThan(3);
    expect(chase({ chaseSpeed: 60 })).toBe(Infinity);
  });

  it.each([
    ['boids', 'cells'],
    ['cells', 'boids'],
    ['cells', 'cells'],
  ])('has %s flee from, and be eaten by, %s', (prey, hunter) => {
    const run = (fear) => {
      const species = {
        a: { count: 150, movement: prey, behaviour: 'flock', fear, sight: 50 },
        b: { count: 3, movement: hunter, hunts: ['a'], behaviour: 'hunt', chaseSpeed: 75 },
      };
      const sim = create({ edges: 'wrap', species });
      sim.step(900);
      return 150 - sim.count('a');
    };
    expect(run(1)).toBeGreaterThan(0);
    expect(run(1)).toBeLessThan(0.6 * run(0));
  });

  it('starts a reused id clean, and as nobody’s target', () => {
    const sim = create({
      species: {
        fry: { count: 0, behaviour: { flock: 1, vary: 1 }, energy: {} },
        shark: { count: 0, hunts: ['fry'], behaviour: 'hunt' },
        rock: STILL,
      },
    });
    const Mark = sim.registerComponent('Mark', { value: new Uint8Array(sim.idLimit) });
    const id = sim.spawn('fry', { x: 160, y: 100 });
    const shark = sim.agent(sim.spawn('shark', { x: 100, y: 100 }));
    sim.step(2);
    expect([shark.target, shark.prey]).toEqual([id, id]);
    Mark.value[id] = 7;
    sim.setBehaviour(id, 'vary');
    sim.impulse(id, { x: 500, y: 0 });
    sim.remove(id);
    expect(sim.spawn('rock', { x: 500, y: 500 })).toBe(id);
    expect([shark.target, shark.prey, Mark.value[id]]).toEqual([0, 0, 0]);
    expect(sim.agent(id)).toMatchObject({ behaviour: 'flock', energy: 0, threat: 0, target: 0, age: 0 });
    sim.step(5);
    expect([shark.target, snapshot(sim, 'rock')[0].x]).toEqual([0, 500]);
  });
});
