import { diceFrom } from '../routes/maps.js';
import { create, STILL } from '../simulation/support.js';

/** A world with every kind of shape, holes, smoke and water, and some guards at rest that face any way. */
export function clutter(seed, scenario) {
  const dice = diceFrom(`clutter ${seed}`);
  const between = (low, high) => low + ((high - low) * dice.below(1e6)) / 1e6;
  const obstacles = Array.from({ length: 21 }, (_, at) => {
    const [x, y, a, b] = [between(0, 500), between(0, 400), between(5, 45), between(5, 45)];
    const zigzag = [
      { x, y },
      { x: x + a, y: y + 3 },
      { x: x + a / 2, y: y + b / 3 },
      { x: x + a, y: y + b },
      { x, y: y + b },
    ];
    const shapes = [
      { x, y, radius: a / 2 },
      { x: 32 * Math.round(x / 32), y: 32 * Math.round(y / 32), width: 32, height: 64 },
      { x, y, width: a, height: b, angle: 9 * a },
      { x, y, width: a, height: b, type: 'ellipse' },
      { points: zigzag },
      { points: zigzag, closed: false },
      { x1: x, y1: y, x2: x + 2 * a, y2: y - b },
    ];
    return { ...shapes[at % shapes.length], terrain: dice.pick('wall', 'wall', 'wall', 'smoke', 'water') };
  });
  const guard = { ...STILL, sight: 150, fieldOfView: [360, 90, 250][seed % 3], terrain: { smoke: 0 } };
  const sim = create({
    width: 500,
    height: 400,
    edges: seed % 2 ? 'wrap' : 'bounce',
    obstacles,
    opaque: ['wall', 'smoke'],
    species: { guard, thief: { ...STILL, count: 60 } },
    ...scenario,
  });
  const guards = Array.from({ length: 4 }, () => sim.spawn('guard'));
  for (const id of guards) sim.place(id, { vx: 0, vy: 0 });
  return { sim, guards, between };
}
