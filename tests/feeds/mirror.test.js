import { readFileSync } from 'node:fs';
import { hasComponent } from 'bitecs';
import { describe, expect, it } from 'vitest';
import { createMirror, createTerrarium, defineFeature, restoreTerrarium } from '../../src/core.js';
import { CASTS, randomWorld } from '../support/random-worlds.js';
import { SCENARIO, summary, tellStory } from './story.js';
import { expectAlike, mirrored } from './support.js';

const SEEDS = Array.from(
  { length: Number(process.env.FEED_SEEDS ?? Object.keys(CASTS).length) },
  (_, seed) => seed,
);
const EVENTS = ['behaviourChanged', 'spawned', 'removed'];
const FLOCK = { width: 400, height: 300, edges: 'wrap', species: { bird: { count: 60 } } };

it.each(SEEDS)('mirrors follow random world %i, which they leave as it would be', (seed) => {
  const { scenario, options, setUp, start, nextActions } = randomWorld(seed);
  const [sim, unfed] = [createTerrarium(scenario, options), createTerrarium(scenario, options)];
  const [events] = [sim, unfed].map((world) => [setUp(world), start(world)][0]);
  const area = () => ({ x: (7 * sim.tick) % 400, y: 150, radius: 90 });
  const [whole, part] = [{ events: EVENTS }, { area }].map((limits) => ({
    feed: sim.createFeed({ ...limits, precision: 0.5 }),
    mirror: createMirror(scenario, { layers: options.layers }),
  }));
  const heard = [];
  for (const name of EVENTS) whole.mirror.on(name, (event) => heard.push({ name, ...event }));

  for (let tick = 0; tick < 90; tick++) {
    for (const act of nextActions()) [sim, unfed].forEach(act);
    sim.step();
    unfed.step();
    if ((tick * tick + seed) % 7 > 2) continue;
    for (const { feed, mirror } of [whole, part]) mirror.apply(feed.next());
    expectAlike(whole.mirror, sim, sim.agents(), 0.5);
    expect(whole.mirror.corpses).toEqual(JSON.parse(JSON.stringify(sim.corpses)));
    expect(whole.mirror.projectiles.map(({ serial }) => serial)).toEqual(
      sim.projectiles.map(({ serial }) => serial),
    );
    const inside = new Set(sim.inCircle(area()));
    expectAlike(
      part.mirror,
      sim,
      sim.agents().filter((id) => inside.has(id)),
      0.5,
    );
  }
  whole.mirror.apply(whole.feed.next());
  const births = (list) => list.filter(({ name }) => EVENTS.includes(name));
  expect(births(heard).slice(-20)).toEqual(births(events).slice(-20));
  expect(sim.hash()).toBe(unfed.hash());
});

describe('a mirror', () => {
  it("carries the game's own components and events, with none of its code", () => {
    const { sim, messages } = tellStory();
    const mirror = createMirror(SCENARIO);
    const sulked = [];
    mirror.on('sulked', ({ id }) => sulked.push(id));
    for (const message of messages.slice(0, 5)) mirror.apply(message);
    const Bag = mirror.registerComponent('Bag', { items: new Uint16Array(2 * mirror.idLimit) });
    for (const message of messages.slice(5)) mirror.apply(message);
    const [first, other] = sim.agents('fish');
    expect(sulked).toEqual([first]);
    expect([first, other].map((id) => [Bag.items[2 * id + 1], hasComponent(mirror.world, id, Bag)])).toEqual([
      [300, true],
      [0, false],
    ]);
    expect([first, other].map((id) => mirror.components.Mood.level[id])).toEqual([0.25, 0.5]);
    expect(() => mirror.on('sulkd', () => {})).toThrow('Did you mean "sulked"?');
  });

  it("lets a game's own Health be, unless it is asked for", () => {
    const Health = { hearts: { type: Uint8Array, initial: 3 } };
    const options = {
      features: [defineFeature({ name: 'health', settings: { hearts: 3 }, components: { Health } })],
    };
    const scenario = { species: { hero: { count: 1, health: { hearts: 3 } } } };
    const sim = createTerrarium(scenario, options);
    sim.components.Health.hearts[1] = 2;
    const hearts = [[], ['Health']].map((components) => {
      const mirror = createMirror(scenario, options);
      mirror.apply(sim.createFeed({ components }).next());
      return mirror.components.Health.hearts[1];
    });
    expect(hearts).toEqual([3, 2]);
  });

  it('reads version 1 of the format', () => {
    const fixture = JSON.parse(readFileSync(new URL('../fixtures/feed-v1.json', import.meta.url), 'utf8'));
    const mirror = createMirror(fixture.scenario);
    for (const message of fixture.messages) mirror.apply(Buffer.from(message, 'base64'));
    expect(summary(mirror)).toEqual(fixture.summary);
  });

  it('answers queries as the simulation does, and has velocities', () => {
    const obstacles = [{ x: 200, y: 50, width: 10, height: 200 }];
    const { sim, mirror, sync } = mirrored({ ...FLOCK, obstacles }, { feed: { precision: 1 / 1024 } });
    const ask = (world) => [
      world.inCircle({ x: 5, y: 5, radius: 90 }),
      world.kNearest({ x: 100, y: 100 }, 5),
      world.alongRay({ x1: 0, y1: 150, x2: 400, y2: 150 }),
      world.findPath({ x: 150, y: 150 }, { x: 260, y: 150 }),
      world.agent(7).nearest('bird', 100),
    ];
    for (const ticks of [30, 1]) {
      sync(ticks);
      expect(ask(mirror)).toEqual(ask(sim));
    }
    expect(mirror.agent(7).vx).toBeCloseTo(sim.agent(7).vx, 0);
  });

  it('refuses every call that it does not know to be harmless', () => {
    const { sim, mirror } = mirrored({ ...FLOCK, life: {} });
    const changes = [
      ...[
        'step',
        'spawn',
        'remove',
        'send',
        'place',
        'configure',
        'addObstacle',
        'setLook',
        'save',
        'createFeed',
      ].map((method) => () => mirror[method](1)),
      () => mirror.agent(1).push(1, 1),
      () => (mirror.agent(1).energy = 5),
      () => mirror.agent(1).other(2).finish(),
      () => mirror.agent(1).sim.kill(1),
      () => mirror.each('bird', (agent) => agent.rest()),
      () => mirror.layer('life').clear(),
      () => mirror.layers[0].set(0, 0, 1),
    ];
    for (const change of changes) expect(change).toThrow(/a mirror is read-only.*Send an input/);
    expectAlike(mirror, sim);
  });

  it('starts again from a new feed, even of an earlier save', () => {
    const { sim, mirror, sync } = mirrored({ ...FLOCK, life: {} });
    const save = sim.save();
    sim.kill(3);
    sim.addObstacle({ x: 5, y: 5, radius: 4 });
    sync(20);
    for (const source of [sim, sim, restoreTerrarium(save)]) {
      const feed = source.createFeed();
      mirror.apply(feed.next());
      source.step(2);
      mirror.apply(feed.next());
      expectAlike(mirror, source);
      expect(mirror.corpses.length).toBe(source.corpses.length);
    }
  });

  it('keeps a look of its own where the feed has none', () => {
    const mirror = createMirror({ ...FLOCK, species: { bird: { look: { tint: 0xff0000 } } } });
    mirror.apply(createTerrarium(FLOCK).createFeed().next());
    expect([mirror.count(), mirror.species[0].look.tint]).toEqual([60, 0xff0000]);
  });

  it.each([
    ['its width is 400, and the mirror', { width: 300 }],
    ['its species are bird', { species: { fish: {} } }],
    ['capacity of 10', { capacity: 10, species: { bird: { count: 1 } } }],
    ['no layer like its "life"', { life: undefined }],
  ])('names a difference from its feed: %s', (problem, change) => {
    const first = createTerrarium({ ...FLOCK, life: {} })
      .createFeed()
      .next();
    expect(() => createMirror({ ...FLOCK, life: {}, ...change }).apply(first)).toThrow(problem);
  });
});

describe('a feed', () => {
  it('takes under 3 bytes for a moving agent, and none for one at rest', () => {
    const sizes = ['flock', 'idle'].map((behaviour) => {
      const { sync } = mirrored({ species: { bird: { count: 1200, behaviour } } });
      sync(120);
      return Array.from({ length: 4 }, () => sync(3).length).at(-1);
    });
    expect(sizes[0]).toBeLessThan(3 * 1200);
    expect(sizes[1]).toBeLessThan(30);
  });

  it('tells nothing of the agents, events, corpses and layers that it hides', () => {
    const species = { near: { count: 0, behaviour: 'idle' }, secret: { count: 0, behaviour: 'idle' } };
    let source;
    const feed = {
      visible: (x) => x < 400,
      filter: (id) => source.agent(id).species.name === 'near',
      layers: [],
    };
    const { sim, mirror, sync } = mirrored(
      { species, life: { density: 0 } },
      { feed, prepare: (sim) => (source = sim) },
    );
    const heard = [];
    for (const name of ['spawned', 'removed']) mirror.on(name, ({ id }) => heard.push([name, id]));
    const put = (name, x) => sim.spawn(name, { x, y: 100, vx: 0, vy: 0 });
    const [seen, far] = [put('near', 100), put('near', 700), put('secret', 100)];
    sim.layer('life').stamp('2o$2o!', 3, 3);
    sync(1);
    expect([mirror.agents(), mirror.layer('life').count()]).toEqual([[seen], 0]);
    for (const id of [seen, far]) sim.kill(id);
    sync(1);
    expect(heard).toEqual([
      ['spawned', seen],
      ['removed', seen],
    ]);
    expect(mirror.corpses.map(({ x }) => x)).toEqual([100]);
  });

  it('tells of a straight shot once, and keeps a homing one on course', () => {
    const species = { post: { count: 0 } };
    const { sim, mirror, sync } = mirrored({
      edges: 'wrap',
      species,
      projectiles: { bolt: { turnRate: 40 } },
    });
    const expectOnCourse = () => {
      const { length } = sync(3);
      expect(mirror.projectiles).toHaveLength(sim.projectiles.length);
      sim.projectiles.forEach(({ x, y }, i) =>
        expect(Math.hypot(mirror.projectiles[i].x - x, mirror.projectiles[i].y - y)).toBeLessThan(0.15),
      );
      return length;
    };
    sim.fire('bolt', { x: 700, y: 10, towards: { x: 790, y: 23 } });
    expect(Math.max(...Array.from({ length: 100 }, expectOnCourse).slice(1))).toBeLessThan(30);
    sim.fire('bolt', {
      x: 10,
      y: 10,
      towards: { agent: sim.spawn('post', { x: 300, y: 10, vx: 0, vy: 60 }) },
    });
    expect(sim.projectiles).toHaveLength(2);
    for (let message = 0; message < 260; message++) expectOnCourse();
    expect(mirror.projectiles).toEqual([]);
  });

  it("can be limited to what a team's fog leaves visible", () => {
    const layers = {
      ours: { type: 'fog', seenBy: 'red' },
      theirs: { type: 'fog', seenBy: 'blue', shown: false },
    };
    let fog;
    const { sim, mirror, sync } = mirrored(
      { layers, species: { red: { count: 3, sight: 120 }, blue: { count: 100 } } },
      {
        prepare: (sim) => (fog = sim.layer('ours')),
        feed: { layers: ['ours'], visible: (x, y) => fog.isVisible(x, y) },
      },
    );
    for (let message = 0; message < 20; message++) {
      sync(6);
      expect(mirror.agents()).toEqual(
        sim.agents().filter((id) => fog.isVisible(sim.agent(id).x, sim.agent(id).y)),
      );
    }
    expect([mirror.count('red'), mirror.count('blue') > 0, mirror.count('blue') < 80]).toEqual([
      3,
      true,
      true,
    ]);
    expect(mirror.layers.map((layer) => layer.count())).toEqual([fog.count(), 0]);
  });

  it("loses nothing when the game's own test throws", () => {
    let fails = false;
    const filter = () => !fails || null.oops;
    const { sim, mirror, sync } = mirrored(FLOCK, { feed: { filter } });
    sim.kill(5);
    fails = true;
    expect(() => sync(3)).toThrow(TypeError);
    fails = false;
    sync(3);
    expectAlike(mirror, sim);
  });

  it.each([
    [{ components: ['Enrgy'] }, 'Did you mean "Energy"?'],
    [{ events: ['born'] }, 'options.events: there is no event'],
    [{ layers: ['fog'] }, 'options.layers: there is no layer'],
    [{ precision: 0 }, 'options.precision: expected'],
  ])('refuses %o', (options, problem) =>
    expect(() => createTerrarium().createFeed(options)).toThrow(problem),
  );
});
