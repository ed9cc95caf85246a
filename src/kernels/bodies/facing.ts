import * as k from '../bodies-memory.js';
import { header } from '../twin/lanes/bodies.js';
import {
  above,
  all,
  below,
  both,
  choose,
  least,
  most,
  over,
  plus,
  times,
  when,
} from '../twin/lanes/lanes.js';
import { dot, lengthOf, towards } from './arithmetic.js';
import { own, SECONDS, setOwn } from './group.js';

/** Turns a walker between its desired direction and the way that it is really going. One that is idle or held up never turns. */
// @inline
export function face(): void {
  const turns = both(above(own(k.SPEED), all(0)), below(own(k.REST), all(k.HELD_UP)));
  const perSpeed = over(all(header.seconds), most(own(k.SPEED), all(1e-9)));
  const goingX = times(own(k.DRIFT_X), perSpeed);
  const goingY = times(own(k.DRIFT_Y), perSpeed);
  // One that is carried backwards still faces where it wants to go.
  const forwards = above(dot(goingX, goingY, own(k.DESIRED_X), own(k.DESIRED_Y)), all(0));
  const stride = when(forwards, least(dot(goingX, goingY, goingX, goingY), all(1)));
  const wayX = plus(own(k.DESIRED_X), times(goingX, stride));
  const wayY = plus(own(k.DESIRED_Y), times(goingY, stride));
  const rate = plus(all(k.STUCK_TURNING), times(all(k.STRIDING_TURNING), stride));
  const turn = least(times(rate, own(SECONDS)), all(1));
  const perWay = over(all(1), most(lengthOf(wayX, wayY), all(1e-9)));
  const x = towards(own(k.FACE_X), times(wayX, perWay), turn);
  const y = towards(own(k.FACE_Y), times(wayY, perWay), turn);
  const length = lengthOf(x, y);
  const turned = both(turns, above(length, all(0)));
  setOwn(k.FACE_X, choose(turned, over(x, length), own(k.FACE_X)));
  setOwn(k.FACE_Y, choose(turned, over(y, length), own(k.FACE_Y)));
}
