// The twin of assembly/bodies/direction.ts. `own` is a body's record, and `to` its outcome.
import * as k from '../../bodies-memory.js';
import type { CrowdArrays } from '../../bodies-memory.js';
import type { Neighbours } from './neighbours.js';

const { fround: f, max, min } = Math;

export function swerve({ bodies, outcomes }: CrowdArrays, near: Neighbours, own: number, to: number): void {
  const wishX = bodies[own + k.WISH_X];
  const wishY = bodies[own + k.WISH_Y];
  const perSpeed = f(1 / max(bodies[own + k.SPEED], f(1e-9)));
  const look = bodies[own + k.LOOK];
  let aside = 0;
  let company = 0;
  let copied = 0;
  let companions = f(0.01);
  for (let i = 0; i < near.count; i++) {
    const other = near.record[i];
    const nearness = min(max(f(1 - f(near.gap[i] * f(1 / look))), 0), 1);
    const alike = f(f(wishX * bodies[other + k.WISH_X]) + f(wishY * bodies[other + k.WISH_Y]));
    const companion = f(max(alike, 0) * nearness);
    company = f(company + nearness);
    companions = f(companions + companion);
    copied = f(copied + f(companion * bodies[other + k.SWERVE]));

    const ahead = f(f(wishX * near.x[i]) + f(wishY * near.y[i]));
    if (ahead <= 0 || bodies[other + k.ID] === bodies[own + k.QUARRY]) continue;
    const x = f(wishX - f(bodies[other + k.DRIFT_X] * perSpeed));
    const y = f(wishY - f(bodies[other + k.DRIFT_Y] * perSpeed));
    const closing = min(max(f(f(x * near.x[i]) + f(y * near.y[i])), 0), 2);
    const speed = f(f(Math.sqrt(f(f(x * x) + f(y * y)))) + f(1e-6));
    const miss = f(f(f(f(x * near.y[i]) - f(y * near.x[i])) * near.apart[i]) / speed);
    const urge = f(max(f(1 - f(Math.abs(miss) * f(1 / k.BERTH))), 0) + f(k.SHYNESS));
    const away = f(f(min(max(miss * 4, -1), 1) * urge) * closing);
    const right = f(f(min(alike, 0) * ahead) * f(k.HANDEDNESS));
    aside = f(aside - f(f(away + right) * f(nearness * near.share[i])));
  }
  const wallSide = f(f(wishX * bodies[own + k.WALL_Y]) - f(wishY * bodies[own + k.WALL_X]));
  const fromWall = f(
    min(max(wallSide * 4, -1), 1) * f(bodies[own + k.STALL] * f(k.WALL_SHYNESS / k.PATIENCE)),
  );
  const chosen = f(2 * aside - fromWall);
  const wanted = min(
    max(f(chosen + f(f(k.COPYING) * f(copied / companions))), -k.MOST_SWERVE),
    k.MOST_SWERVE,
  );
  const tempo = min(f(bodies[own + k.SPEED] / bodies[own + k.RADIUS]), f(k.MOST_TEMPO));
  const present = bodies[own + k.SWERVE];
  outcomes[to + k.NEW_SWERVE] = present + f(f(wanted - present) * f(tempo * f(k.SWERVE_RATE)));
  outcomes[to + k.NEW_LOOK] = min(max(look + f(f(k.COMPANY - company) * tempo), k.LEAST_LOOK), k.MOST_LOOK);
}

export function spread({ bodies, outcomes }: CrowdArrays, near: Neighbours, own: number, to: number): void {
  const pressure = bodies[own + k.PRESSURE];
  let packing = 0;
  let higher = 0;
  let slopeX = 0;
  let slopeY = 0;
  let elbowX = 0;
  let elbowY = 0;
  for (let i = 0; i < near.count; i++) {
    const other = near.record[i];
    const nearness = f(1 - f(near.gap[i] * f(1 / k.ELBOW_ROOM)));
    if (nearness <= 0 || bodies[other + k.ID] === bodies[own + k.QUARRY]) continue;
    const respect = min(max(f(f(near.share[i] - f(k.SLIGHT)) * f(1 / (0.5 - k.SLIGHT))), 0), 1);
    const felt = f(nearness * respect);
    const rise = f(f(bodies[other + k.PRESSURE] - pressure) * felt);
    const elbow = f(felt * nearness);
    packing = f(packing + felt);
    higher = f(higher + rise);
    slopeX = f(slopeX + f(rise * near.x[i]));
    slopeY = f(slopeY + f(rise * near.y[i]));
    elbowX = f(elbowX + f(elbow * near.x[i]));
    elbowY = f(elbowY + f(elbow * near.y[i]));
  }
  const tempo = min(f(bodies[own + k.SPEED] / bodies[own + k.RADIUS]), f(k.MOST_TEMPO));
  const each = f(1 / max(packing, 1));
  const shared = f(higher * each);
  const wall = min(
    max(f(1 - f(bodies[own + k.WALL_GAP] / f(bodies[own + k.RADIUS] * f(k.WALL_MARGIN)))), 0),
    1,
  );
  const built = f(f(f(packing + f(wall * f(k.WALL_PACKING))) - f(k.PACKED)) * f(k.PRESSURE_RATE));
  const change =
    bodies[own + k.STANDING] > 0
      ? f(f(shared + min(built, 0)) * 0.5)
      : f(f(f(shared * f(k.PRESSURE_SHARING)) + built) * tempo);
  outcomes[to + k.NEW_PRESSURE] = min(max(pressure + change, 0), k.MOST_PRESSURE);
  const downhill = f(each * f(-k.PRESSURE_PUSH));
  const rate = f(tempo * f(k.SPREAD_RATE));
  const x = f(f(slopeX * downhill) + f(elbowX * f(-k.ELBOWING)));
  const y = f(f(slopeY * downhill) + f(elbowY * f(-k.ELBOWING)));
  outcomes[to + k.NEW_SPREAD_X] = bodies[own + k.SPREAD_X] + f(f(x - bodies[own + k.SPREAD_X]) * rate);
  outcomes[to + k.NEW_SPREAD_Y] = bodies[own + k.SPREAD_Y] + f(f(y - bodies[own + k.SPREAD_Y]) * rate);
}
