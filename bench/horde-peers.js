// Other ways to keep a horde apart on an open field. Each has `step(player)`, and the bodies' places as `x` and `y`.
import loadBox2D from 'box2d3-wasm';

const TICK_RATE = 60;

const columnsOf = (bodies) => ['x', 'y'].map((axis) => Float32Array.from(bodies, (body) => body[axis]));

/** What games write by hand: all walk at the player, and one pass over a grid moves each overlapping pair apart. */
export function onePassGrid({ side, bodies }) {
  const [x, y] = columnsOf(bodies);
  const radii = Float32Array.from(bodies, ({ radius }) => radius);
  const strides = Float32Array.from(bodies, ({ speed }) => speed / TICK_RATE);
  const cellSize = 2 * Math.max(...radii);
  const columns = Math.ceil(side / cellSize);
  const firstIn = new Int32Array(columns * columns);
  const nextTo = new Int32Array(bodies.length);

  function separate(a, b) {
    const dx = x[b] - x[a];
    const dy = y[b] - y[a];
    const contact = radii[a] + radii[b];
    const squared = dx * dx + dy * dy;
    if (squared === 0 || squared >= contact * contact) return;
    const share = (contact / Math.sqrt(squared) - 1) / 2;
    x[a] -= dx * share;
    y[a] -= dy * share;
    x[b] += dx * share;
    y[b] += dy * share;
  }

  function step(player) {
    firstIn.fill(-1);
    for (let a = 0; a < x.length; a++) {
      const dx = player.x - x[a];
      const dy = player.y - y[a];
      const share = strides[a] / (Math.sqrt(dx * dx + dy * dy) || 1);
      x[a] += dx * share;
      y[a] += dy * share;
      const cell = Math.floor(y[a] / cellSize) * columns + Math.floor(x[a] / cellSize);
      for (let row = cell - columns; row <= cell + columns; row += columns) {
        for (let near = row - 1; near <= row + 1; near++)
          for (let b = firstIn[near]; b >= 0; b = nextTo[b]) separate(a, b);
      }
      nextTo[a] = firstIn[cell];
      firstIn[cell] = a;
    }
  }
  return { step, x, y };
}

/** Box2D's tolerances suit bodies of about a metre. */
const PIXELS_A_METRE = 16;
/** The settings with which it kept bodies apart and calm: stiff contacts, and a tenth of the desired velocity a tick. */
const SUBSTEPS = 8;
const CONTACT_HERTZ = 120;
const DAMPING = TICK_RATE / 9;

/** Box2D 3 on one thread, with frictionless circles that a force draws to the player. */
export async function box2D({ bodies }) {
  const b2 = await loadBox2D({ pthreadCount: 0 });
  const [x, y] = columnsOf(bodies);
  const vector = new b2.b2Vec2(0, 0);
  const worldSettings = b2.b2DefaultWorldDef();
  worldSettings.gravity = vector;
  worldSettings.contactHertz = CONTACT_HERTZ;
  const world = b2.b2CreateWorld(worldSettings);
  const [bodySettings, shapeSettings, circle] = [
    b2.b2DefaultBodyDef(),
    b2.b2DefaultShapeDef(),
    new b2.b2Circle(),
  ];
  bodySettings.type = b2.b2BodyType.b2_dynamicBody;
  bodySettings.linearDamping = DAMPING;
  bodySettings.motionLocks.angularZ = true;
  shapeSettings.material.friction = 0;

  const members = bodies.map((body) => {
    vector.Set(body.x / PIXELS_A_METRE, body.y / PIXELS_A_METRE);
    bodySettings.position = vector;
    circle.radius = body.radius / PIXELS_A_METRE;
    const id = b2.b2CreateBody(world, bodySettings);
    b2.b2CreateCircleShape(id, shapeSettings, circle);
    return { id, force: (b2.b2Body_GetMass(id) * DAMPING * body.speed) / PIXELS_A_METRE };
  });

  function step(player) {
    members.forEach(({ id, force }, i) => {
      const share = force / (Math.hypot(player.x - x[i], player.y - y[i]) || 1);
      vector.Set((player.x - x[i]) * share, (player.y - y[i]) * share);
      b2.b2Body_ApplyForceToCenter(id, vector, true);
    });
    b2.b2World_Step(world, 1 / TICK_RATE, SUBSTEPS);
    members.forEach(({ id }, i) => {
      const place = b2.b2Body_GetPosition(id);
      x[i] = place.x * PIXELS_A_METRE;
      y[i] = place.y * PIXELS_A_METRE;
      place.delete();
    });
  }
  return { step, x, y };
}
