import type * as Phaser from 'phaser';
import aircraftUrl from '../../../assets/gallery/aircraft.svg?no-inline';
import { positionOf, type Point, type Terrarium } from '../../index.js';
import { addBackdrop, disc, fill, outlineOf } from './backdrop.js';
import { Exhibit, FONT } from './exhibit.js';
import type { Panel } from './panel.js';
import { AIRPORTS, closeAirspace, createTraffic, pathsAsCsv, type Traffic } from './worlds/flights.js';

/** A flight has the colour of the airport that it is bound for. */
const COLOURS = [0xffc46b, 0x6fe3c1, 0x8fb8ff, 0xd9a0ff, 0xc6ee6b, 0xffffff];
const colourOf = (airport: string): number => COLOURS[Object.keys(AIRPORTS).indexOf(airport)];
/** How many landed flights leave a faint path. */
const TRACES = 40;

function paintChart(context: CanvasRenderingContext2D, { width, height, obstacles }: Terrarium): void {
  fill(context, outlineOf({ x: 0, y: 0, width, height }), '#0f1b2b');
  context.strokeStyle = '#6fa8dc1c';
  for (let radius = 90; radius < width; radius += 90)
    context.stroke(disc({ x: width / 2, y: height / 2, radius }));

  const hatching = new Path2D();
  for (let x = -height; x < width; x += 10) hatching.addPath(new Path2D(`M${x} 0l${height} ${height}`));
  for (const zone of [...obstacles.values()].map(outlineOf)) {
    fill(context, zone, '#35202f');
    context.save();
    context.strokeStyle = '#ff5d6c';
    context.stroke(zone);
    context.clip(zone);
    context.globalAlpha = 0.35;
    context.stroke(hatching);
    context.restore();
  }
}

export class FlightsScene extends Exhibit {
  private traffic!: Traffic;
  private paths!: Phaser.GameObjects.Graphics;
  private names: Phaser.GameObjects.Text[] = [];
  private repaint!: () => void;

  preload(): void {
    this.load.image('aircraft', aircraftUrl);
  }

  protected populate(): void {
    this.traffic = createTraffic(this.seed);
    const { sim } = this.traffic;
    // The sky starts busy.
    sim.step(20 * sim.tickRate);
    const view = this.show(sim);
    view.addAt((this.paths = this.add.graphics()), 0);
    this.repaint = addBackdrop(view, (context) => paintChart(context, sim));
    this.names = Object.entries(AIRPORTS).map(([name, { x, y }]) => {
      sim.configure(name, { look: { texture: 'aircraft', scale: 0.36, tint: colourOf(name) } });
      const label = this.add.text(x, y, name[0], { fontFamily: FONT, fontSize: 22, resolution: 2 });
      view.add([this.add.circle(x, y, 22, 0x0f1b2b).setStrokeStyle(2, colourOf(name)), label]);
      return label.setOrigin(0.5);
    });
  }

  protected addControls(panel: Panel): void {
    panel.readout('In the air', () => this.traffic.airborne.size);
    panel.readout('No-fly zones', () => this.traffic.sim.obstacles.size);
    this.addSpeedControl(1);
    panel.download('Export paths', 'flight-paths.csv', () => pathsAsCsv(this.traffic));
    this.onPress((place) => {
      const closed = closeAirspace(this.traffic, { ...place, radius: 36 });
      panel.say(closed ? '' : 'That is too near an airport or an aircraft.');
      if (closed) this.repaint();
    });
  }

  override update(): void {
    const [view] = this.views;
    const stroke = (points: Point[]): unknown => this.paths.strokePoints(points as Phaser.Math.Vector2[]);
    this.paths.clear();
    for (const { to, path } of this.traffic.landed.slice(-TRACES)) {
      this.paths.lineStyle(1.2, colourOf(to), 0.25);
      stroke(path);
    }
    for (const [id, { to, path }] of this.traffic.airborne) {
      this.paths.lineStyle(1.6, colourOf(to), 0.7);
      // The newest fix may lie ahead of where the aircraft is drawn.
      stroke([...path.slice(0, -1), positionOf(view, id)]);
    }
    for (const name of this.names) name.setAngle(-view.angle);
  }
}
