import { Pane, type FolderApi } from 'tweakpane';
import type { Species, SpeciesSettings } from '../../../index.js';
import type { Controller } from '../controller.js';

/** The top of each slider, unless the value is past it already. */
const SLIDERS = { speed: 200, sight: 200, cohesion: 5, alignment: 5, separation: 5, lifespan: 400 };
const HUNTER_SLIDERS = { chaseSpeed: 300, digestion: 10 };
const PREY_SLIDERS = { fleeSpeed: 300, fear: 5 };
const GROUP_SLIDERS = {
  energy: { drain: 10, meal: 100 },
  grazes: { energy: 100 },
  breeds: { interval: 120 },
};

const OWN_STYLES = 'style[data-tp-style]';

/** Sliders for every species' settings and behaviour weights. Each change is a recorded input. */
export function createTuning(container: HTMLElement, controller: Controller): Pane {
  const pane = createScopedPane(container);
  for (const species of controller.session.sim.species) {
    const folder = pane.addFolder({ title: species.name, expanded: species.index === 0 });
    const configure = (changes: SpeciesSettings): void =>
      controller.input({ type: 'configure', species: species.name, changes });

    const sliders = { ...SLIDERS, ...(species.hunts.length > 0 ? HUNTER_SLIDERS : PREY_SLIDERS) };
    for (const [field, most] of Object.entries(sliders)) {
      const value = species[field as keyof typeof SLIDERS];
      addSlider(folder, field, value, most, (next) => configure({ [field]: next }));
    }
    for (const [group, fields] of Object.entries(GROUP_SLIDERS)) {
      const settings = species[group as keyof typeof GROUP_SLIDERS] as Record<string, number> | null;
      for (const [field, most] of settings ? Object.entries(fields) : []) {
        if (field === 'meal' && species.hunts.length === 0) continue;
        const change = (next: number): void => configure({ [group]: { [field]: next } });
        addSlider(folder, `${group}.${field}`, settings?.[field] ?? 0, most, change);
      }
    }
    addWeights(folder.addFolder({ title: 'behaviour weights' }), species, configure);
  }
  return pane;
}

function addWeights(
  folder: FolderApi,
  species: Species,
  configure: (changes: SpeciesSettings) => void,
): void {
  const { behaviour: given } = species;
  const behaviour = typeof given === 'string' ? { [given]: 1 } : structuredClone(given);
  const addRow = (row: Record<string, number | Record<string, number>>, prefix: string): void => {
    for (const [name, weight] of Object.entries(row)) {
      if (typeof weight !== 'number') addRow(weight, `${name} → `);
      else
        addSlider(folder, prefix + name, weight, prefix ? 100 : 10, (next) => {
          row[name] = next;
          configure({ behaviour });
        });
    }
  };
  addRow(behaviour, '');
}

function addSlider(
  folder: FolderApi,
  label: string,
  value: number,
  most: number,
  onChange: (value: number) => void,
): void {
  const limits = { min: 0, max: Math.max(most, value), step: most > 10 ? 1 : 0.1 };
  const slider = folder.addBinding({ value }, 'value', { label, ...limits });
  slider.element.querySelector('input')?.setAttribute('aria-label', label);
  slider.on('change', (change) => change.last && onChange(change.value));
}

/** Tweakpane puts its style sheet in the page's head. It is needed in the shadow tree, and must not be left behind. */
function createScopedPane(container: HTMLElement): Pane {
  const before = new Set(document.querySelectorAll(OWN_STYLES));
  container.replaceChildren();
  const pane = new Pane({ container });
  for (const style of document.querySelectorAll(OWN_STYLES))
    container.append(before.has(style) ? style.cloneNode(true) : style);
  return pane;
}
