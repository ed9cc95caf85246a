import type { Species } from '../../../index.js';
import { pictureUrl } from '../view/art.js';
import { cssColour } from '../view/pond.js';
import { hasArt } from '../world/dress.js';
import type { Session } from '../world/session.js';

/** Strokes on a grid of 24. */
const ICONS = {
  look: 'M3 12q9-12 18 0-9 12-18 0m6.5 0a2.5 2.5 0 1 0 5 0 2.5 2.5 0 1 0-5 0',
  add: 'M6 15q7-8 14 0-7 8-14 0l-3-3v6zM18 3v6m-3-3h6',
  sow: 'M12 21v-9q0-7 8-7 0 8-8 8m0 3q-8 0-8-7 8 0 8 7',
  wall: 'M3 19v-5l3-2 5 1 1 6zm9 0 1-6 5-1 3 3v4zM7 12l1-6 5-1 3 3v4',
  erase: 'M9 19l-5-5L14 4l7 7-8 8zm0 0h11M8 10l7 7',
  lure: 'M15 7v8a4.5 4.5 0 0 1-9 0v-3l3 2m4-9a2 2 0 1 0 4 0 2 2 0 1 0-4 0',
  scare: 'M13 3 5 14h6l-1 7 9-12h-6z',
  play: 'M7 8h10q4 0 4 7 0 5-5 0H8q-5 5-5 0 0-7 4-7m1 2v3m-1.5-1.5h3m6 0h1',
  paint: 'M4 20q5 0 5-4a2.5 2.5 0 0 1 4 1q0 4-9 3m7-6 8-10 2 2-8 10',
  challenges: 'M6 21V4m0 1h12l-3 4 3 4H6',
  run: 'M8 5l11 7-11 7z',
  pause: 'M8 5v14m8-14v14',
  step: 'M6 6l9 6-9 6zm12 0v12',
  restart: 'M5 12a7 7 0 1 0 2-5L4 10m0-5v5h5',
  tune: 'M4 8h16M4 16h16M9 5v6m6 2v6',
  menu: 'M4 7h16M4 12h16M4 17h16',
  help: 'M8.5 9a3.5 3.5 0 1 1 5.5 3q-2 1-2 3m0 3.5v.5',
};
const SPARE_COLOURS = ['#a5e6f2', '#f2836b', '#d6f57a', '#f4c552', '#c3a6ff', '#e8b4c6'];

type Child = Node | string;

/** An element. Text children are always text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function icon(name: keyof typeof ICONS): SVGElement {
  const [svg, path] = ['svg', 'path'].map((tag) =>
    document.createElementNS('http://www.w3.org/2000/svg', tag),
  );
  svg.setAttribute('viewBox', '0 0 24 24');
  svg.setAttribute('aria-hidden', 'true');
  path.setAttribute('d', ICONS[name]);
  svg.append(path);
  return svg;
}

/** With no children, the label is its text. */
export function button(label: string, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const made = element('button', { type: 'button' }, ...(children.length > 0 ? children : [label]));
  if (children.length > 0) made.ariaLabel = made.title = label;
  made.addEventListener('click', onClick);
  return made;
}

export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

export function colourOf({ play }: Session, { name, look, index }: Species): string {
  const tint = look.tint ?? play.plain.looks[name]?.tint;
  return cssColour(tint ?? SPARE_COLOURS[index % SPARE_COLOURS.length]);
}

/** A species' picture, or a dot in its colour. */
export function portrait(session: Session, species: Species): HTMLElement {
  if (hasArt(species)) return element('img', { src: pictureUrl(species.name), alt: '', class: 'portrait' });
  const dot = element('span', { class: 'portrait dot' });
  dot.style.color = colourOf(session, species);
  return dot;
}

export function clockTime(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, '0')}`;
}
