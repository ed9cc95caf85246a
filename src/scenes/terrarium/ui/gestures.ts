import type { Point } from '../../../index.js';
import type { Controller } from '../controller.js';
import { TOOLS, type ToolName } from '../tools.js';

/** CSS pixels that a press may wander and still be a tap. */
const TAP_SLOP = 6;
/** Screens a second. */
const KEY_PAN_SPEED = 0.6;
const KEY_ZOOM = 1.25;
const REWIND_SECONDS = 10;
const MIDDLE = { x: 0.5, y: 0.5 };
const DIRECTIONS: Record<string, Point | undefined> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
  KeyA: { x: -1, y: 0 },
  KeyD: { x: 1, y: 0 },
  KeyW: { x: 0, y: -1 },
  KeyS: { x: 0, y: 1 },
};

/** Mouse, touch and keys. Its listeners are on the scene's own elements, and go when they do. */
export class Gestures {
  /** Where the tool would act, as shares of the screen. */
  cursor?: Point;
  private readonly pointers = new Map<number, Point>();
  private readonly held = new Set<string>();
  private press?: { mode: 'tap' | 'pan' | 'paint' | 'steer'; from: PointerEvent; lastUse: Point };
  private steering = false;

  constructor(
    private readonly surface: HTMLElement,
    frame: HTMLElement,
    private readonly controller: Controller,
  ) {
    surface.addEventListener('pointerdown', (event) => this.down(event));
    surface.addEventListener('pointermove', (event) => this.move(event));
    surface.addEventListener('pointerup', (event) => this.up(event));
    surface.addEventListener('pointercancel', (event) => this.up(event));
    surface.addEventListener('pointerleave', () => (this.cursor = undefined));
    surface.addEventListener('contextmenu', (event) => event.preventDefault());
    surface.addEventListener('wheel', (event) => this.scroll(event), { passive: false });
    frame.addEventListener('keydown', (event) => this.key(event));
    frame.addEventListener('keyup', (event) => this.held.delete(event.code));
    frame.addEventListener('focusout', () => this.held.clear());
  }

  /** Carries on what is being held. */
  update(seconds: number): void {
    const { controller } = this;
    const { lens, plugin } = controller.stage;
    const way = { x: 0, y: 0 };
    for (const code of this.held) {
      way.x += DIRECTIONS[code]?.x ?? 0;
      way.y += DIRECTIONS[code]?.y ?? 0;
    }
    if (controller.session.play.avatar && controller.subject) {
      const [finger] = this.press?.mode === 'steer' ? this.pointers.values() : [];
      const [to, from] = [finger && lens.toWorld(finger), plugin.view.positionOf(controller.subject)];
      const pushing = finger !== undefined || this.held.size > 0;
      // Idle hands send nothing, or they would overwrite a replay.
      if (pushing || this.steering) controller.steer(to ? { x: to.x - from.x, y: to.y - from.y } : way);
      this.steering = pushing;
    } else if (this.held.size > 0) {
      this.cursor = MIDDLE;
      this.pan({ x: -way.x * KEY_PAN_SPEED * seconds, y: -way.y * KEY_PAN_SPEED * seconds });
    }
  }

  private placeOf({ clientX, clientY }: MouseEvent): Point {
    const { left, top, width, height } = this.surface.getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  }

  private pan(by: Point): void {
    if (!this.controller.session.play.avatar) this.controller.following = false;
    this.controller.stage.lens.pan(by);
  }

  private down(event: PointerEvent): void {
    const { controller } = this;
    const place = this.placeOf(event);
    this.surface.setPointerCapture(event.pointerId);
    this.pointers.set(event.pointerId, place);
    const panning = this.pointers.size > 1 || event.button !== 0;
    const mode = panning ? 'pan' : controller.session.play.avatar ? 'steer' : 'tap';
    this.press = { mode, from: event, lastUse: controller.stage.lens.toWorld(place) };
  }

  private move(event: PointerEvent): void {
    const { press, pointers, controller } = this;
    const place = this.placeOf(event);
    const before = pointers.get(event.pointerId);
    this.cursor = controller.tool === 'look' ? undefined : place;
    if (!press || !before) return;
    pointers.set(event.pointerId, place);

    // A tool waits for a drag or a release, so that the first finger of a pinch does not use it.
    const wandered = Math.hypot(event.clientX - press.from.clientX, event.clientY - press.from.clientY);
    if (press.mode === 'tap' && wandered > TAP_SLOP) {
      press.mode = controller.stride ? 'paint' : 'pan';
      if (press.mode === 'paint') controller.use(press.lastUse);
    }
    if (press.mode === 'paint') this.paint(press.lastUse, controller.stage.lens.toWorld(place));
    if (press.mode !== 'pan') return;
    this.pan({ x: (place.x - before.x) / pointers.size, y: (place.y - before.y) / pointers.size });
    const other = [...pointers.values()].find((finger) => finger !== place);
    if (!other) return;
    const { clientWidth, clientHeight } = this.surface;
    const span = ({ x, y }: Point): number =>
      Math.hypot((x - other.x) * clientWidth, (y - other.y) * clientHeight) || 1;
    const between = { x: (place.x + other.x) / 2, y: (place.y + other.y) / 2 };
    controller.stage.lens.zoom(span(place) / span(before), between);
  }

  /** Moves `last` towards `to` in even strides, so that a quick drag leaves no gap in a wall. */
  private paint(last: Point, to: Point): void {
    const stride = this.controller.stride ?? Infinity;
    for (let gap = Math.hypot(to.x - last.x, to.y - last.y); gap >= stride; gap -= stride) {
      last.x += ((to.x - last.x) * stride) / gap;
      last.y += ((to.y - last.y) * stride) / gap;
      this.controller.use(last);
    }
  }

  private up(event: PointerEvent): void {
    if (this.press?.mode === 'tap' && event.type === 'pointerup') this.controller.use(this.press.lastUse);
    this.pointers.delete(event.pointerId);
    if (this.pointers.size === 0) this.press = undefined;
  }

  private scroll(event: WheelEvent): void {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : 30);
    this.controller.stage.lens.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 600)), this.placeOf(event));
  }

  private key(event: KeyboardEvent): void {
    const { controller } = this;
    const { plugin, lens } = controller.stage;
    const { sim } = controller.session;
    const onWorld = event.target === this.surface;
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLInputElement) return;
    if (!onWorld && (event.key === ' ' || event.key === 'Enter')) return;
    const actions: Record<string, (() => unknown) | undefined> = {
      ' ': () => (plugin.paused = !plugin.paused),
      Enter: () => controller.use(lens.toWorld((this.cursor ??= MIDDLE))),
      Escape: () => controller.release(),
      '.': () => controller.step(),
      ',': () => controller.seek(sim.tick - REWIND_SECONDS * sim.tickRate),
      '+': () => lens.zoom(KEY_ZOOM),
      '=': () => lens.zoom(KEY_ZOOM),
      '-': () => lens.zoom(1 / KEY_ZOOM),
      '0': () => lens.reset(sim),
    };
    const tool = Object.keys(TOOLS)[Number(event.key) - 1] as ToolName | undefined;
    const action = actions[event.key];
    if (action) action();
    else if (tool) controller.choose(tool);
    else if (DIRECTIONS[event.code]) this.held.add(event.code);
    else return;
    event.preventDefault();
  }
}
