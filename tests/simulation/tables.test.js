import { defineBehaviour } from 'phaser-terrarium/core';
import { describe, expect, it } from 'vitest';
import { create, mean, offset, secondsUntil, snapshot, STILL } from './support.js';

function timeShares(sim, species) {
  const shares = {};
  sim.step(600);
  for (let sample = 0; sample < 100; sample++) {
    sim.step(17);
    sim.each(
      species,
      ({ behaviour }) => (shares[behaviour] = (shares[behaviour] ?? 0) + 1 / 100 / sim.count(species)),
    );
  }
  return shares;
}

function expectShares(actual, expected) {
  expect(Object.keys(actual).sort()).toEqual(Object.keys(expected).sort());
  for (const name in expected) expect(Math.abs(actual[name] - expected[name]), name).toBeLessThan(0.02);
}

describe('behaviour tables', () => {
  it('give prey and predators the shares that the default tables predict', () => {
    const world = {
      species: {
        prey: { count: 800, decisionInterval: 0.5 },
        hawk: { count: 300, radius: 2, hunts: ['prey'], decisionInterval: 0.5 },
      },
    };
    for (const [species, errand] of [
      ['prey', 'seekGoal'],
      ['hawk', 'hunt'],
    ]) {
      const sim = create(world);
      sim.disableSystem('consumption');
      expectShares(timeShares(sim, species), { flock: 4 / 7, dance: 1 / 7, [errand]: 1 / 7, vary: 1 / 7 });
    }
  });

  it('give the stationary shares of any table, and of one row', () => {
    const table = {
      wander: { wander: 1, vary: 3 },
      vary: { seekGoal: 1 },
      seekGoal: { seekGoal: 1, wander: 1 },
    };
    const run = (behaviour) =>
      timeShares(create({ species: { a: { count: 400, behaviour, decisionInterval: 0.2 } } }), 'a');
    // Balance: 3/4 wander = vary = 1/2 seekGoal.
    expectShares(run(table), { wander: 4 / 13, vary: 3 / 13, seekGoal: 6 / 13 });
    expectShares(run({ flock: 3, vary: 1 }), { flock: 0.75, vary: 0.25 });
  });

  it('start everyone flocking, and stagger the rolls over the interval', () => {
    const sim = create({
      species: {
        a: { count: 1200, behaviour: { vary: { vary: 1 }, flock: { vary: 1 } }, decisionInterval: 1 },
      },
    });
    const perTick = new Array(62).fill(0);
    const kinds = new Set();
    sim.on('behaviourChanged', ({ from, to }) => (perTick[sim.tick]++, kinds.add(`${from} ${to}`)));
    sim.step(61);
    expect([...kinds]).toEqual(['flock vary']);
    expect(perTick.reduce((a, b) => a + b)).toBe(1200);
    expect(Math.max(...perTick)).toBeLessThan(45);
  });

  it("switch on conditions at once, built in or a user's, and let go afterwards", () => {
    const switches = [
      { when: 'threatNear', to: 'evade' },
      { when: 'alarm', to: 'wander', from: ['flock'] },
    ];
    let alarm = false;
    const sim = create(
      { species: { a: { ...STILL, switches, decisionInterval: 0.1 }, wolf: { ...STILL, hunts: ['a'] } } },
      { conditions: { alarm: () => alarm } },
    );
    const agent = sim.agent(sim.spawn('a', { x: 100, y: 100 }));
    const after = (ticks) => (sim.step(ticks), agent.behaviour);
    expect(after(30)).toBe('flock');
    const wolf = sim.spawn('wolf', { x: 120, y: 100 });
    expect([after(1), after(60)]).toEqual(['evade', 'evade']);
    sim.remove(wolf);
    expect(after(7)).toBe('flock');
    alarm = true;
    expect([after(1), after(60)]).toEqual(['wander', 'wander']);
  });

  it("run a user's behaviour with its own parameters and state, alone and blended by weight", () => {
    const drift = defineBehaviour({
      name: 'drift',
      params: { east: 1 },
      state: ['ticks'],
      enter: (agent, _, { ticks }) => void (ticks[agent.id] += 100),
      update: (agent, { east }, { ticks }) => agent.push(east, ticks[agent.id]++),
    });
    const forces = (settings) => {
      const sim = create(
        { edges: 'wrap', species: { a: { count: 1, params: { drift: { east: 3 } }, ...settings } } },
        { behaviours: [drift] },
      );
      const seen = [];
      sim.addSystem(
        { name: 'watch', update: () => sim.each('a', (agent) => seen.push([agent.forceX, agent.forceY])) },
        { after: 'steering' },
      );
      sim.step(2);
      return seen;
    };
    expect(forces({ behaviour: 'drift' })).toEqual([
      [3, 100],
      [3, 101],
    ]);
    expect(forces({ behaviour: 'half', blends: { half: { drift: 0.5, flock: 0 } } })).toEqual([
      [1.5, 50],
      [1.5, 50.5],
    ]);
  });

  it('take changes while running, keeping each agent in its behaviour by name', () => {
    const sim = create({
      edges: 'wrap',
      species: { a: { count: 200, behaviour: { flock: 1, vary: 1, wander: 1 } } },
    });
    sim.step(130);
    const names = () => sim.agents().map((id) => sim.agent(id).behaviour);
    const before = names();
    sim.configure('a', { speed: 20, behaviour: { flock: 1, wander: 1 } });
    expect(names()).toEqual(before.map((name) => (name === 'vary' ? 'flock' : name)));
    sim.step();
    expect(Math.max(...snapshot(sim).map(({ vx, vy }) => Math.hypot(vx, vy)))).toBeCloseTo(20, 3);
    expect(sim.scenario.species.a).toEqual({ count: 200, speed: 20, behaviour: { flock: 1, wander: 1 } });
  });
});

describe('the dance', () => {
  function couple(movement = 'boids') {
    const behaviour = { flock: { flock: 1 }, dance: { dance: 1 } };
    const sim = create({ species: { a: { count: 0, sight: 60, behaviour, movement } } });
    const [host, guest] = [380, 420].map((x) => sim.agent(sim.spawn('a', { x, y: 300, vx: 0, vy: 40 })));
    sim.setBehaviour(host.id, 'dance');
    return { sim, host, guest };
  }

  it('begins with a handshake that the guest accepts on its next step', () => {
    const { sim, host, guest } = couple();
    sim.step();
    expect([host.target, guest.behaviour]).toEqual([guest.id, 'flock']);
    sim.step();
    expect([guest.target, guest.behaviour]).toEqual([host.id, 'dance']);
  });

  it.each(['boids', 'cells'])('has %s orbit their common centre and close in', (movement) => {
    const { sim, host, guest } = couple(movement);
    const gaps = [];
    let turned = 0;
    for (let tick = 0; tick < 480; tick++) {
      const before = offset(sim, host, guest);
      sim.step();
      const now = offset(sim, host, guest);
      turned += Math.atan2(before.x * now.y - before.y * now.x, before.x * now.x + before.y * now.y);
      gaps.push(now.distance);
    }
    expect(Math.abs(turned)).toBeGreaterThan(3 * 2 * Math.PI);
    expect(mean(gaps.slice(-60))).toBeLessThan(mean(gaps.slice(0, 30)) / 2);
    expect(Math.hypot((host.x + guest.x) / 2 - 400, (host.y + guest.y) / 2 - 300)).toBeLessThan(70);
  });

  it.each([
    ['leaves', (sim, id) => sim.setBehaviour(id, 'flock')],
    [
      'dies, though its id is reused at once',
      (sim, id) => (sim.remove(id), sim.spawn('a', { x: 400, y: 300 })),
    ],
  ])('ends for both when one %s', (_, end) => {
    const { sim, host, guest } = couple();
    sim.step(30);
    end(sim, host.id);
    sim.step();
    expect([guest.behaviour, guest.target]).toEqual(['flock', 0]);
  });
});

describe("Ryan's other behaviours", () => {
  it('seek goal after goal all over the world, and never one behind a wall', () => {
    const sim = create({
      obstacles: [{ x: 500, y: 0, width: 4, height: 600 }],
      species: { a: { count: 0, behaviour: 'seekGoal' } },
    });
    const agent = sim.agent(sim.spawn('a', { x: 100, y: 100 }));
    const visited = new Set();
    const slow = [];
    secondsUntil(sim, 240, () => {
      visited.add(`${Math.floor(agent.x / 125)} ${Math.floor(agent.y / 150)}`);
      slow.push(+(agent.x > 495));
    });
    expect(visited.size).toBeGreaterThanOrEqual(14);
    expect(mean(slow)).toBeLessThan(0.01);
  });

  it('vary the heading and keep the speed', () => {
    const sim = create({ edges: 'wrap', species: { a: { count: 1, behaviour: 'vary' } } });
    const path = Array.from({ length: 1200 }, () => (sim.step(), snapshot(sim)[0]));
    expect(Math.min(...path.map(({ vx, vy }) => Math.hypot(vx, vy)))).toBeGreaterThan(52);
    expect(Math.min(...path.map(({ hx, hy }) => hx * path[0].hx + hy * path[0].hy))).toBeLessThan(0.8);
  });
});
