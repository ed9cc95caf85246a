import { describe, expect, test } from 'vitest';
import { crumbsBroughtHome, evacuate, flyAndWatch } from '../../bench/gallery/outcomes.js';
import { createColony } from '../../src/scenes/gallery/worlds/ants.js';
import { createEvacuation, HALL, METRE } from '../../src/scenes/gallery/worlds/evacuation.js';
import {
  AIRCRAFT_RADIUS,
  AIRPORTS,
  closeAirspace,
  createTraffic,
  pathsAsCsv,
} from '../../src/scenes/gallery/worlds/flights.js';
import {
  addWall,
  createMovers,
  FIELD,
  FIRST_DESTINATION,
  MOVERS,
} from '../../src/scenes/gallery/worlds/movers.js';
import { createMurmuration, SKY } from '../../src/scenes/gallery/worlds/murmuration.js';

const SEEDS = [1, 2, 3];

const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const agentsOf = (sim, species) => sim.agents(species).map((id) => sim.agent(id));

describe('the ant colony', () => {
  test.each(SEEDS)('brings home at least twice the food with pheromones, seed %i', (seed) => {
    const without = crumbsBroughtHome(seed, false);
    expect(without).toBeGreaterThan(100);
    expect(crumbsBroughtHome(seed, true)).toBeGreaterThanOrEqual(2 * without);
  });

  test('accounts for every crumb: on the ground, carried or at home', () => {
    const { sim, state } = createColony(1);
    const atFirst = sim.layer('food').count();
    sim.step(20 * sim.tickRate);
    const carried = agentsOf(sim).filter(({ behaviour }) => behaviour === 'return').length;
    expect(state.delivered).toBeGreaterThan(0);
    expect(sim.layer('food').count() + carried + state.delivered).toBe(atFirst);
  });
});

describe('leaving the hall', () => {
  test.each(SEEDS)('takes 1.6 to 2.4 times as long through two exits as through four, seed %i', (seed) => {
    const ratio = evacuate(seed, 2) / evacuate(seed, 4);
    expect(ratio).toBeGreaterThanOrEqual(1.6);
    expect(ratio).toBeLessThanOrEqual(2.4);
  });

  test('all 1,000 start inside 30 by 20 m, and cross the wall only at a door', () => {
    const { sim, doors } = createEvacuation(1, 4);
    const inside = ({ x, y }) =>
      x > HALL.x && x < HALL.x + 30 * METRE && y > HALL.y && y < HALL.y + 20 * METRE;
    const inDoor = ({ x }) => doors.some((door) => x >= door.x && x <= door.x + METRE);
    const inWall = ({ y }) => doors.some((door) => y > door.y && y < door.y + door.height);
    expect(agentsOf(sim).filter(inside)).toHaveLength(1000);
    let trespasses = 0;
    for (let tick = 0; tick < 600; tick++) {
      sim.step();
      sim.each('walker', (walker) => (trespasses += inWall(walker) && !inDoor(walker)));
    }
    expect(sim.count()).toBeLessThan(900);
    expect(trespasses).toBe(0);
  });
});

describe('flights', () => {
  test.each(SEEDS)('neither collide nor enter a zone, seed %i', (seed) => {
    const { landed, separation, clearance } = flyAndWatch(createTraffic(seed), 180);
    expect(landed).toBeGreaterThan(150);
    expect(separation).toBeGreaterThan(2 * AIRCRAFT_RADIUS);
    expect(clearance).toBeGreaterThan(0);
  });

  test('go round a new zone, which may not cover an airport or an aircraft', () => {
    const traffic = createTraffic(1);
    expect(closeAirspace(traffic, { ...AIRPORTS.Elm, radius: 36 })).toBe(false);
    expect(closeAirspace(traffic, { x: 1000, y: 400, radius: 36 })).toBe(true);
    const { clearance, separation } = flyAndWatch(traffic, 60);
    expect(clearance).toBeGreaterThan(0);
    expect(separation).toBeGreaterThan(2 * AIRCRAFT_RADIUS);
    const { x, y } = agentsOf(traffic.sim).find((plane) =>
      Object.values(AIRPORTS).every((port) => distance(plane, port) > 150),
    );
    expect(closeAirspace(traffic, { x, y, radius: 36 })).toBe(false);
  });

  test('export as rows that lead from airport to airport at a flyable speed', () => {
    const traffic = createTraffic(1);
    const { sim } = traffic;
    let departures = 0;
    sim.on('spawned', () => departures++);
    sim.step(60 * sim.tickRate);
    const [header, ...lines] = pathsAsCsv(traffic).trimEnd().split('\n');
    expect(header).toBe('flight,from,to,seconds,x,y');

    const flights = new Map();
    for (const [number, from, to, seconds, x, y] of lines.map((line) => line.split(','))) {
      flights.set(number, [...(flights.get(number) ?? []), { from, to, seconds: +seconds, x: +x, y: +y }]);
    }
    expect(flights.size).toBe(departures);
    let arrivals = 0;
    for (const fixes of flights.values()) {
      expect(distance(fixes[0], AIRPORTS[fixes[0].from])).toBe(0);
      const speeds = fixes
        .slice(1)
        .map((fix, i) => distance(fix, fixes[i]) / (fix.seconds - fixes[i].seconds));
      expect(Math.max(...speeds)).toBeLessThan(sim.species[0].speed + 1);
      arrivals += distance(fixes.at(-1), AIRPORTS[fixes[0].to]) < 22.01;
    }
    expect(arrivals).toBe(departures - sim.count());
  });
});

describe.each(MOVERS)('%s movers', (mover) => {
  test('pass the obstacles and the trap', () => {
    const sim = createMovers(1, mover);
    sim.step(30 * sim.tickRate);
    const arrived = agentsOf(sim).filter((agent) => distance(agent, FIRST_DESTINATION) < 150);
    expect(arrived.length).toBeGreaterThanOrEqual(297);
  });

  test('stay behind a wall drawn in pieces across the field', () => {
    const sim = createMovers(1, mover);
    const pen = (x) => ({ x, y: 525 + (x % 40) / 2 });
    for (let x = 0; x < FIELD.width; x += 20) addWall(sim, pen(x), pen(x + 20));
    sim.configure('flock', { navigation: 'local' });
    sim.step(8 * sim.tickRate);
    expect(Math.min(...agentsOf(sim).map(({ y }) => y))).toBeGreaterThan(525);
  });
});

describe('the murmuration', () => {
  test('stays one flock with depth, which the falcon hunts', () => {
    const sim = createMurmuration(1, 4000);
    sim.step(60 * sim.tickRate);
    const birds = agentsOf(sim, 'starling');
    const mean = (value) => birds.reduce((sum, bird) => sum + value(bird), 0) / birds.length;
    const spread = (axis) => Math.sqrt(mean((bird) => bird[axis] ** 2) - mean((bird) => bird[axis]) ** 2);
    // Birds scattered over the sky would have a spread of 0.29 of its height.
    expect(spread('y')).toBeLessThan(0.15 * sim.height);
    expect(spread('z')).toBeGreaterThan(100);
    expect(birds.length).toBeLessThan(4000);
  });

  test('opens a gap round the falcon', () => {
    const middle = { x: SKY.width / 2, y: 0.45 * SKY.height, z: SKY.depth / 2 };
    const inMiddleWithFalconAt = (place) => {
      const sim = createMurmuration(1, 4000);
      for (let tick = 0; tick < 2 * sim.tickRate; tick++) {
        sim.place(sim.agents('falcon')[0], place);
        sim.step();
      }
      return sim.inCircle({ x: middle.x, y: middle.y, radius: 70 }, 'starling').length;
    };
    expect(inMiddleWithFalconAt(middle)).toBeLessThan(inMiddleWithFalconAt({ x: 0, y: 0 }) / 2);
  });
});
