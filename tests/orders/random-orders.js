// Seeded worlds of maps, movers, orders and edits, in which the promise of docs/orders.md is checked from outside.
import { createTerrarium, restoreTerrarium } from 'phaser-terrarium/core';
import { diceFrom } from '../routes/maps.js';
import { offset } from '../simulation/support.js';

const several = (count, make) => Array.from({ length: count }, make);
const EDIT_SECONDS = 12;

/** Rooms on a grid of tiles, joined by passages that are one tile wide. Some have a bend, and some rooms are tiny. */
function dungeon(dice, tile) {
  const [across, down, block] = [2 + dice.below(2), 1 + dice.below(2), 7 + dice.below(3)];
  const [columns, rows] = [across * block + 1, down * block + 1];
  const open = new Set();
  const dig = (column, row, wide, high) =>
    several(wide * high, (_, i) => open.add(column + (i % wide) + (row + Math.floor(i / wide)) * columns));
  const rooms = several(across * down, (_, i) => {
    const size = dice.below(6) === 0 ? 3 : block - 1 - dice.below(3);
    const room = { column: 1 + (i % across) * block, row: 1 + Math.floor(i / across) * block, size };
    dig(room.column, room.row, size, size);
    return room;
  });
  rooms.forEach((room, i) => {
    const others = [
      i % across > 0 && rooms[i - 1],
      i >= across && (i % across === 0 || dice.below(2)) && rooms[i - across],
    ];
    for (const other of others.filter(Boolean)) {
      const [a, b] = [room, other].map(({ column, row, size }) => [
        column + dice.below(size),
        row + dice.below(size),
      ]);
      dig(Math.min(a[0], b[0]), a[1], Math.abs(a[0] - b[0]) + 1, 1);
      dig(b[0], Math.min(a[1], b[1]), 1, Math.abs(a[1] - b[1]) + 1);
    }
  });
  const walls = several(columns * rows, (_, i) => i).filter((i) => !open.has(i));
  const square = (column, row, size) => ({
    x: column * tile,
    y: row * tile,
    width: size * tile,
    height: size * tile,
  });
  return {
    width: columns * tile,
    height: rows * tile,
    obstacles: walls.map((i) => square(i % columns, Math.floor(i / columns), 1)),
    areas: rooms.map(({ column, row, size }) => square(column + 0.5, row + 0.5, size - 1)),
  };
}

function rocks(dice, tile) {
  const rock = () => {
    const at = { x: (7 + dice.below(7)) * tile, y: dice.below(14) * tile };
    const size = () => ((2 + dice.below(10)) * tile) / 4;
    return dice.below(2)
      ? { ...at, radius: size() / 2 }
      : { ...at, width: size(), height: size(), angle: dice.below(90) };
  };
  const areas = [1, 16].map((column) => ({
    x: column * tile,
    y: 3 * tile,
    width: 5 * tile,
    height: 8 * tile,
  }));
  return {
    width: 22 * tile,
    height: 14 * tile,
    edges: dice.pick('bounce', 'wrap'),
    obstacles: several(dice.below(9), rock),
    areas,
  };
}

export function randomOrders(seed) {
  const dice = diceFrom(seed);
  const tile = dice.pick(16, 32, 32, 48);
  const { areas, ...map } = dice.pick(dungeon, dungeon, rocks)(dice, tile);
  const kind = dice.pick({ solid: true }, { solid: true }, { solid: true }, {}, { movement: 'cells' });
  const team = (_, i) => {
    const area = areas[(i * (areas.length - 1) + Math.floor(i / 2)) % areas.length];
    const radius = tile * (kind.solid ? dice.pick(0.15, 0.22, 0.3, 0.42) : 0.12);
    const count = Math.min(1 + dice.below(14), Math.ceil((0.08 * area.width * area.height) / radius ** 2));
    return [
      `team${i}`,
      { ...kind, count, radius, area, speed: tile * dice.pick(1.5, 2.5, 4), behaviour: 'idle' },
    ];
  };
  const species = Object.fromEntries(several(1 + dice.below(3), team));
  const scenario = {
    seed,
    ...map,
    species,
    tickRate: dice.pick(20, 30, 60),
    capacity: 50,
    grid: { cellSize: tile / 4 },
  };
  return { dice, tile, areas, scenario };
}

/** Plays a seed's world until its orders have ended. Returns what went wrong. */
export function playOrders(seed, onFault = () => {}) {
  const { dice, tile, areas, scenario } = randomOrders(seed);
  const sim = createTerrarium(scenario, { otherEntities: 0 });
  const faults = new Set();
  const fault = (what, id) => (faults.add(`seed ${seed}: ${what}`), onFault(what, sim, id));
  const pointIn = ({ x, y, width, height }) => ({ x: x + dice.below(width), y: y + dice.below(height) });
  const somewhere = () => pointIn(dice.pick(...areas));
  const anyone = () => dice.pick(...sim.agents());
  const lengthTo = (id, goal) => {
    const corners = sim.findPath(id, goal);
    return corners?.reduce(
      (sum, to, i) => sum + offset(sim, corners[i - 1] ?? sim.agent(id), to).distance,
      0,
    );
  };

  // As in a tower defence, they may leave the game when they arrive.
  const leave = dice.below(4) === 0;
  const orders = new Map();
  const command = (team) => {
    const to = several(dice.pick(1, 1, 1, 2), somewhere);
    const options = dice.pick(
      {},
      {},
      {},
      { formation: dice.pick('grid', 'wedge', 'line') },
      { within: tile },
    );
    const ids = sim.agents(team);
    const shapes = !options.formation && dice.below(6) === 0;
    sim.send(ids, shapes ? to.map((point) => ({ shape: { ...point, radius: tile / 2 } })) : to, options);
    for (const id of ids) orders.set(id, { to: [...to], options, shapes });
  };
  const judge =
    (name) =>
    ({ id }) => {
      const { to, options, shapes } = orders.get(id) ?? { to: [] };
      const goal = to.shift();
      if (!goal) return fault(`${name} with no order`, id);
      const left = lengthTo(id, goal);
      if (name === 'unreachable' && left !== undefined) fault('unreachable with a path', id);
      const isPlain = !options.within && !shapes;
      if (name === 'arrived' && left === undefined && isPlain) fault('arrived with no path', id);
      if (name === 'arrived' && isPlain && !options.formation && to.length === 0) {
        // No more than the others who stand nearer could fill, in single file.
        const nearer = sim.agents().filter((other) => other !== id && sim.agent(other).speed === 0);
        const room = [id, id, ...nearer].reduce(
          (sum, one) => sum + Math.max(4 * sim.agent(one).radius, tile / 2),
          0,
        );
        if (left > room) fault('arrived far off', id);
      }
      if (to.length === 0) orders.delete(id);
      if (to.length === 0 && leave) sim.remove(id);
    };
  for (const name of ['arrived', 'unreachable']) sim.on(name, judge(name));
  sim.on('removed', ({ id }) => orders.delete(id));

  const towers = [];
  const edits = [
    () => command(dice.pick(...Object.keys(scenario.species))),
    () => towers.push(sim.addObstacle({ ...somewhere(), width: tile, height: tile })),
    () =>
      towers.push(
        sim.addObstacle({
          x: tile * dice.below(sim.width / tile),
          y: 0,
          width: tile / 4,
          height: sim.height,
        }),
      ),
    () => towers.length > 0 && sim.removeObstacle(towers.pop()),
    () => towers.length > 0 && sim.removeObstacle(towers.shift()),
    () => sim.place(anyone(), somewhere()),
    () => sim.kill(anyone()),
    () => sim.impulse(anyone(), { x: tile * (dice.below(20) - 10), y: tile * (dice.below(20) - 10) }),
  ];

  // Since when each has stayed on one spot, and whether it has said so.
  const spots = new Map();
  sim.on('blocked', ({ id }) => spots.has(id) && (spots.get(id).told = sim.tick));
  const listen = (id) => {
    const { x, y, radius } = sim.agent(id);
    const spot = spots.get(id);
    const order = orders.get(id);
    if (spot?.order !== order || offset(sim, spot, { x, y }).distance > radius)
      spots.set(id, { x, y, order, since: sim.tick, told: spot?.told });
    else if (sim.tick - spot.since > 20 * sim.tickRate && !spot.told) fault('waits in silence', id);
  };

  Object.keys(scenario.species).forEach(command);
  const isEdited = dice.below(3) > 0;
  const restoreAt = dice.below(2 * EDIT_SECONDS);
  for (let second = 0; second < 240 && (orders.size > 0 || second < EDIT_SECONDS); second++) {
    if (isEdited && second < EDIT_SECONDS && sim.count() > 0) dice.pick(...edits)();
    const copy = second === restoreAt && !leave && restoreTerrarium(sim.save());
    sim.step(sim.tickRate);
    if (copy && (copy.step(sim.tickRate), copy.hash() !== sim.hash())) fault('a restored copy differs');
    for (const id of orders.keys()) listen(id);
  }
  if (orders.size > 0) fault('orders never end', [...orders.keys()][0]);
  return [...faults];
}
