import { createTerrarium, defineBehaviour } from '../../../core.js';
import type { Agent, Circle, Point, Polygon, SpeciesSettings, Terrarium } from '../../../core.js';
import type { Seed } from './seed.js';

export const AIRSPACE = { width: 1100, height: 760 };
export const AIRPORTS: Readonly<Record<string, Point>> = {
  Alder: { x: 90, y: 130 },
  Birch: { x: 560, y: 70 },
  Cedar: { x: 1010, y: 160 },
  Damson: { x: 1000, y: 650 },
  Elm: { x: 520, y: 690 },
  Fir: { x: 100, y: 600 },
};
/** Pixels. Two aircraft have collided if their centres come within twice this. */
export const AIRCRAFT_RADIUS = 10;

const corners = (...xy: [number, number][]): Polygon => ({ points: xy.map(([x, y]) => ({ x, y })) });
const ZONES: readonly (Circle | Polygon)[] = [
  { x: 320, y: 240, radius: 72 },
  { x: 790, y: 520, radius: 66 },
  { x: 560, y: 390, radius: 44 },
  corners([700, 170], [820, 190], [850, 300], [760, 330], [690, 260]),
  corners([230, 440], [350, 430], [400, 540], [290, 570]),
];

const SPEED = 45;
/** Pixels: the miss distance that pilots aim for, and how near a runway counts as landed. */
const [BERTH, RUNWAY] = [38, 22];
/** Seconds: how far ahead a conflict is seen, between departures, and between fixes of a path. */
const [HORIZON, DEPARTURES, FIXES] = [2.5, 0.25, 0.25];
/** The oldest landed flights are forgotten past this many, so that a long run does not fill the memory. */
const KEPT = 500;
/** Departures wait past this many in the air, as they would pile up before an airport that zones have cut off. */
const MOST_AIRBORNE = 40;

export interface Flight {
  readonly number: number;
  readonly from: string;
  readonly to: string;
  readonly path: { seconds: number; x: number; y: number }[];
}

export interface Traffic {
  readonly sim: Terrarium;
  /** By entity id. */
  readonly airborne: Map<number, Flight>;
  /** Oldest first. */
  readonly landed: Flight[];
}

/** Steers away from the point where another aircraft will pass nearest, the harder the closer and sooner. */
function giveWay(own: Agent, other: Agent): void {
  const [x, y, vx, vy] = [other.x - own.x, other.y - own.y, other.vx - own.vx, other.vy - own.vy];
  const soon = Math.min(Math.max(-(x * vx + y * vy) / (vx * vx + vy * vy + 1), 0), HORIZON);
  // The nudge to the left makes two that meet head on both turn right.
  const missX = x + vx * soon + own.headingY;
  const missY = y + vy * soon - own.headingX;
  const miss = Math.sqrt(missX * missX + missY * missY);
  if (miss >= BERTH || miss === 0) return;
  const urgency = (16 * (1 - miss / BERTH)) / (1 + soon);
  own.push((-missX / miss) * urgency, (-missY / miss) * urgency);
}

const keepApart = defineBehaviour({
  name: 'keepApart',
  update(aircraft) {
    for (const { name } of aircraft.sim.species) {
      const { ids, count } = aircraft.near(name);
      for (let i = 0; i < count; i++) giveWay(aircraft, aircraft.other(ids[i]));
    }
  },
});

/** Aircraft bound for one airport are one species, and so share one search for a way round the zones. */
const boundFor = (destination: Point): SpeciesSettings => ({
  count: 0,
  radius: AIRCRAFT_RADIUS,
  speed: SPEED,
  minSpeed: 0.5 * SPEED,
  acceleration: SPEED,
  turnRate: 120,
  sight: 2 * SPEED * HORIZON,
  lookAhead: 1,
  avoidance: 8,
  behaviour: 'keepApart',
  destination,
  destinationRadius: 0,
});

/** Sends a flight between two random airports, unless there is traffic over the first. */
function depart({ sim, airborne }: Traffic): void {
  const random = sim.random('departures');
  const names = Object.keys(AIRPORTS);
  const [from] = names.splice(Math.floor(random() * names.length), 1);
  const to = names[Math.floor(random() * names.length)];
  const { x, y } = AIRPORTS[from];
  if (sim.nearest({ x, y }, { within: 2 * BERTH })) return;
  const id = sim.spawn(to, { x, y, vx: (AIRPORTS[to].x - x) / 100, vy: (AIRPORTS[to].y - y) / 100 });
  airborne.set(id, {
    number: sim.agent(id).serial,
    from,
    to,
    path: [{ seconds: sim.tick / sim.tickRate, x, y }],
  });
}

function control(traffic: Traffic): void {
  const { sim, airborne, landed } = traffic;
  const every = (seconds: number): boolean => sim.tick % Math.round(seconds * sim.tickRate) === 0;
  for (const [id, flight] of airborne) {
    const aircraft = sim.agent(id);
    const { x, y } = AIRPORTS[flight.to];
    const down = aircraft.offsetTo(x, y).distance < RUNWAY;
    if (down || every(FIXES))
      flight.path.push({ seconds: sim.tick / sim.tickRate, x: aircraft.x, y: aircraft.y });
    if (!down) continue;
    sim.remove(id);
    airborne.delete(id);
    if (landed.push(flight) > KEPT) landed.shift();
  }
  if (every(DEPARTURES) && airborne.size < MOST_AIRBORNE) depart(traffic);
}

/** Closes a circle of airspace. Returns false, and leaves it open, if an airport or an aircraft is too near. */
export function closeAirspace({ sim }: Traffic, zone: Circle): boolean {
  const reach = zone.radius + BERTH;
  const covers = ({ x, y }: Point): boolean =>
    (x - zone.x) * (x - zone.x) + (y - zone.y) * (y - zone.y) < (reach + RUNWAY) * (reach + RUNWAY);
  if (Object.values(AIRPORTS).some(covers) || sim.inCircle(zone).length > 0) return false;
  sim.addObstacle(zone);
  return true;
}

/** One row for each fix of each flight, landed or not, in order of departure. */
export function pathsAsCsv({ airborne, landed }: Traffic): string {
  const rows = [...landed, ...airborne.values()]
    .sort((a, b) => a.number - b.number)
    .flatMap(({ number, from, to, path }) =>
      path.map(({ seconds, x, y }) =>
        [number, from, to, seconds.toFixed(2), x.toFixed(2), y.toFixed(2)].join(),
      ),
    );
  return ['flight,from,to,seconds,x,y', ...rows, ''].join('\n');
}

export function createTraffic(seed: Seed): Traffic {
  const species = Object.fromEntries(
    Object.entries(AIRPORTS).map(([name, place]) => [name, boundFor(place)]),
  );
  const sim = createTerrarium(
    { seed, ...AIRSPACE, tickRate: 20, obstacles: ZONES, species },
    { behaviours: [keepApart] },
  );
  const traffic: Traffic = { sim, airborne: new Map(), landed: [] };
  sim.on('ticked', () => control(traffic));
  return traffic;
}
