import { cos, RADIANS_PER_DEGREE, sin } from '../../math/trigonometry.js';
import type { Seedling } from './program.js';

/** Places a cell, in the language's coordinates. The place may be outside the grid. */
export type Plant = (x: number, y: number, type: number, state: number) => void;

interface Pose {
  x: number;
  y: number;
  /** Anticlockwise turns from straight up. */
  turns: number;
  /** The end of the last line drawn on the way here. It is a tip until another line starts from it. */
  end?: { x: number; y: number; tip: boolean };
}

/** Keeps a line that runs exactly between two cells on one side, whatever the rounding of its sine. */
const nearest = (value: number): number => Math.round(value + 1e-6);

/** Plants a listed cell, and the lines and branch tips of its turtle. */
export function plantSeedling({ x, y, type, state, turtle }: Seedling, plant: Plant): void {
  plant(x, y, type, state);
  if (!turtle) return;
  const ends = [];
  const forks: Pose[] = [];
  let pose: Pose = { x, y, turns: 0 };
  for (const command of turtle.path) {
    if (command === '(') forks.push({ ...pose });
    else if (command === ')') pose = forks.pop() as Pose;
    else if (command !== 'F') pose.turns += command === '+' ? 1 : -1;
    else {
      const heading = ((pose.turns * turtle.angle) % 360) * RADIANS_PER_DEGREE;
      const [fromX, fromY] = [nearest(pose.x), nearest(pose.y)];
      pose.x -= sin(heading) * turtle.length;
      pose.y += cos(heading) * turtle.length;
      const [acrossX, acrossY] = [nearest(pose.x) - fromX, nearest(pose.y) - fromY];
      const steps = Math.max(Math.abs(acrossX), Math.abs(acrossY));
      for (let step = 1; step <= steps; step++) {
        plant(
          nearest(fromX + (acrossX * step) / steps),
          nearest(fromY + (acrossY * step) / steps),
          type,
          state,
        );
      }
      if (pose.end) pose.end.tip = false;
      ends.push((pose.end = { x: fromX + acrossX, y: fromY + acrossY, tip: true }));
    }
  }
  for (const end of ends) if (end.tip) plant(end.x, end.y, turtle.tipType, turtle.tipState);
}
