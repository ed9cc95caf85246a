// The simulation. It imports neither Phaser nor the DOM, so it runs in Node, in a worker or on a game server.
export { defineBehaviour } from './api/agent.js';
export type { Agent, Behaviour, BehaviourState, Condition } from './api/agent.js';
export type { TerrariumEvents } from './api/events.js';
export type { Cell, Circle, Grid, Point, Polygon, Rectangle, Segment, Shape } from './api/geometry.js';
export type { Look } from './api/look.js';
export type { Scenario, Species, SpeciesSettings } from './api/scenario.js';
export type { Corpse, System, Terrarium, TerrariumOptions } from './api/terrarium.js';
export * from './automata/index.js';
export type {
  AnyLayer,
  ElementaryLayer,
  GrowthLayer,
  LayerSettings,
  LifeLayer,
  LifeSettings,
  PheromoneLayer,
} from './automata/layers.js';
export type { Components } from './components/components.js';
export { addBehaviour, addCondition, configure } from './simulation/configure.js';
export { createTerrarium } from './simulation/create.js';
export { impulse } from './simulation/impulse.js';
export { presets } from './simulation/presets.js';
export { alongRay, inCircle, inRectangle, kNearest, nearest } from './simulation/queries.js';
export { registerComponent, registerState } from './simulation/registration.js';
export { createRecorder, openRecording } from './simulation/replay/recorder.js';
export type { Recorder, RecorderOptions } from './simulation/replay/recorder.js';
export { restoreTerrarium } from './simulation/saves/restore.js';
export { TerrariumError } from './validation/errors.js';
