import {
  AlignmentBehavior,
  CellSpacePartitioning,
  CohesionBehavior,
  EntityManager,
  SeparationBehavior,
  Vehicle,
} from 'yuka';

/** The agents of a reference flock, in Yuka with `cells` by `cells` partitions. Returns a function that runs a tick. */
export function yukaFlock(sim, cells) {
  const { width: side } = sim;
  const { Position, Velocity } = sim.components;
  const manager = new EntityManager();
  manager.spatialIndex = new CellSpacePartitioning(side, 1, side, cells, 1, cells);
  const rules = [new AlignmentBehavior(), new CohesionBehavior(), new SeparationBehavior()];
  const vehicles = sim.agents().map((id) => {
    const vehicle = new Vehicle();
    Object.assign(vehicle, { maxSpeed: 60, updateNeighborhood: true, neighborhoodRadius: 20 });
    vehicle.position.set(Position.x[id] - side / 2, 0, Position.y[id] - side / 2);
    vehicle.velocity.set(Velocity.x[id], 0, Velocity.y[id]);
    for (const rule of rules) vehicle.steering.add(rule);
    manager.add(vehicle);
    return vehicle;
  });
  const wrap = (value) => value - side * Math.round(value / side);
  return () => {
    manager.update(1 / 60);
    for (const { position } of vehicles) position.set(wrap(position.x), 0, wrap(position.z));
  };
}
