import { defineFeature, type ContextOf } from '../../api/feature.js';
import { TerrariumError } from '../../validation/errors.js';
import { between, fields, parse, whole } from '../../validation/schema.js';

export const MOST_HEALTH = 1e9;

const amountSchema = between(0, MOST_HEALTH);
const optionsSchema = fields({ by: whole(0, 2147483647) });

export const health = defineFeature({
  name: 'health',
  settings: { max: 100, flash: 0.1 },
  ranges: { max: [0.001, MOST_HEALTH], flash: [0, 60] },
  components: { Health: { value: Float64Array, max: Float64Array } },
  events: ['damaged'],
  onJoin({ id }, { components: { Health }, settingsOf }) {
    Health.value[id] = Health.max[id] = settingsOf(id).max;
  },
  // A wounded agent keeps its share.
  onChange({ id }, before, { components: { Health }, settingsOf }) {
    const { max } = settingsOf(id);
    if (max === before.max) return;
    Health.value[id] = (Health.value[id] * max) / (Health.max[id] || 1);
    Health.max[id] = max;
  },
});

type Context = ContextOf<typeof health>;

export function damage(feature: Context, id: number, amount: number, options: { by?: number }): void {
  requireHealth(feature, id, 'damage');
  parse(amountSchema, amount, 'damage: amount');
  const { by = 0 } = parse(optionsSchema, options, 'damage: options');
  if (wound(feature, id, amount, by)) feature.sim.kill(id);
}

/** Takes health away, and returns whether the agent must die of it. */
export function wound(feature: Context, id: number, amount: number, by: number): boolean {
  const { sim, components } = feature;
  const { value, max } = components.Health;
  if (amount === 0) return false;
  // Ten wounds of 0.1 must end a health of 1, whatever rounding leaves.
  value[id] = value[id] - amount > 1e-12 * max[id] ? value[id] - amount : 0;
  const { species, x, y } = feature.agent(id);
  feature.emit('damaged', { id, species: species.name, x, y, amount, health: value[id], by });
  const { flash } = feature.settingsOf(id);
  if (flash > 0) sim.flash(id, flash);
  return value[id] === 0 && !sim.components.Identity.puppet[id];
}

export function heal(feature: Context, id: number, amount: number): void {
  requireHealth(feature, id, 'heal');
  const { value, max } = feature.components.Health;
  value[id] = Math.min(value[id] + parse(amountSchema, amount, 'heal: amount'), max[id]);
}

function requireHealth({ sim, isMember }: Context, id: number, where: string): void {
  if (isMember(id)) return;
  const { name } = sim.agent(id).species;
  throw new TerrariumError(`${where}: a "${name}" has no health. Give the species health: { max }.`);
}
