// The rules of a day on the farm. All that they remember is in the simulation, so one save holds the whole game.
import type { Point, Rectangle, Terrarium, TerrariumView } from 'phaser-terrarium';

export const EGGS_NEEDED = 24;
const FEWEST_HENS = 10;

/** Mean seconds between one hen's eggs. */
const LAYING = 36;
/** Seconds that the fox patrols before a raid. */
const PATIENCE = 9;
/** Pixels from the farmer within which the fox takes fright. */
const FRIGHT = 36;

export interface Day {
  eggs: number;
  fox: 'patrolling' | 'raiding' | 'retreating';
  /** The tick at which the fox began that. */
  since: number;
  /** Where Matter's bodies were at the last save: the farmer, and then the bales. */
  bodies: (Point & { angle: number })[];
}

/** Gives a new simulation or a restored one its rules. */
export function beginDay(view: TerrariumView): Day {
  const { sim } = view;
  const day = sim.registerState<Day>('day', { eggs: 0, fox: 'retreating', since: 0, bodies: [] });
  if (sim.tick === 0) sow(view);
  sim.addSystem({ name: 'laying', update: lay });
  ruleFox(view, day);
  return day;
}

export function outcomeOf(sim: Terrarium, { eggs }: Day): string | undefined {
  if (eggs >= EGGS_NEEDED) return 'The basket is full. A good day!';
  if (sim.count('hen') < FEWEST_HENS) return 'The fox has had too many hens.';
  return sim.count('corn') === 0 ? 'The crows have had all the corn.' : undefined;
}

function sow(view: TerrariumView): void {
  const { sim } = view;
  const field = view.shapesOf('cornfield')[0] as Rectangle;
  for (let y = 0; y <= field.height; y += 16) {
    for (let x = 0; x <= field.width; x += 12)
      sim.spawn('corn', { x: field.x + x, y: field.y + y, vx: 0, vy: 0 });
  }
  sim.agents('hen').forEach((id, at) => at % 2 && sim.setLook(id, { variant: 'brown' }));
}

function lay(sim: Terrarium): void {
  const random = sim.random('laying');
  sim.each('hen', ({ x, y }) => {
    if (random() < 1 / (LAYING * sim.tickRate) && sim.count() < sim.capacity)
      sim.spawn('egg', { x, y, vx: 0, vy: 0 });
  });
}

/** The fox walks its round, raids, and runs home when it has a hen or a fright. */
function ruleFox(view: TerrariumView, day: Day): void {
  const { sim } = view;
  const [fox] = sim.agents('fox');
  const [round, den] = [view.pathOf('fox round'), view.pathOf('den')];
  const begin = (doing: Day['fox']): void => {
    Object.assign(day, { fox: doing, since: sim.tick });
    if (doing === 'patrolling') sim.send(fox, round, { loop: true });
    else sim.send(fox, doing === 'raiding' ? { agent: sim.nearest(fox, { species: 'hen' }) } : den);
  };

  sim.on('consumed', ({ predator }) => predator === fox && begin('retreating'));
  sim.on('ticked', ({ tick }) => {
    const isIdle = sim.ordersOf(fox).length === 0;
    const isBored = tick - day.since > PATIENCE * sim.tickRate;
    if (day.fox === 'retreating') {
      if (isIdle) begin('patrolling');
    } else if (sim.nearest(fox, { species: 'farmer', within: FRIGHT })) {
      sim.flash(fox);
      begin('retreating');
    } else if (isIdle || isBored) {
      begin(day.fox === 'patrolling' && sim.count('hen') > 0 ? 'raiding' : 'patrolling');
    }
  });
}
