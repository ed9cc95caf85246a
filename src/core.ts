// The simulation. It imports neither Phaser nor the DOM, so it runs in Node, in a worker or on a game server.
export { defineBehaviour } from './api/agent.js';
export type { Agent, Batch, Behaviour, BehaviourState, Condition, Traits } from './api/agent.js';
export { defineFeature } from './api/feature.js';
export type { FireOptions, Projectile, ProjectileKind, ProjectileSettings } from './api/combat.js';
export type { AnyFeature, ContextOf, Feature, FeatureContext, Features } from './api/feature.js';
export type { Feed, FeedOptions, Mirror, MirrorOptions } from './api/feed.js';
export { createMirror } from './mirrors/mirror.js';
export type { HostOptions, WorkerMirror, WorkerOptions, WorkerPort } from './api/worker.js';
export { connectWorker } from './workers/connect.js';
export { hostTerrarium } from './workers/host.js';
export type { TerrariumEvents } from './api/events.js';
export type {
  AnyShape,
  Cell,
  Circle,
  Ellipse,
  Grid,
  Point,
  Polygon,
  RayHit,
  Rectangle,
  Segment,
  Shape,
  Triangle,
} from './math/geometry.js';
export type { AgentLook, AgentLookChanges, Bar, Direction, Look, Pose } from './api/look.js';
export type { MapOptions, MapScenario, MapSpeciesSettings, MapWorld, ReadMapOptions } from './api/maps.js';
export type {
  AnyGoal,
  FormationName,
  Goal,
  OrderDetails,
  OrderEvent,
  SendOptions,
  ShapeGoal,
  Who,
} from './api/orders.js';
export type { NearestOptions } from './api/queries.js';
export type { PathCorner, PathOptions, Portal, PortalSettings, Starts } from './api/routes.js';
export type { Scenario, Species, SpeciesNames, SpeciesSettings } from './api/scenario.js';
export type { ObstacleOptions } from './api/terrain.js';
export type {
  ComponentOptions,
  Corpse,
  SpawnOptions,
  System,
  Terrarium,
  TerrariumOptions,
} from './api/terrarium.js';
export * from './automata/index.js';
export type {
  AnyLayer,
  ElementaryLayer,
  FogLayer,
  GrowthLayer,
  LayerSettings,
  LifeLayer,
  LifeSettings,
  PheromoneLayer,
} from './automata/layers.js';
export type { Components } from './components/components.js';
export * from './deprecated/core.js';
export type { SaveDifference } from './api/difference.js';
export { compareSaves, createTerrarium, openRecording, restoreTerrarium } from './terrarium/create.js';
export { presets } from './scenario/presets.js';
export type { Recorder, RecorderOptions } from './api/recorder.js';
export { readMap } from './tiled/read-map.js';
export { TerrariumError } from './validation/errors.js';
