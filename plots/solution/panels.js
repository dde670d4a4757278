// The page's three panels. Each paints its still part once, so a frame costs the same at any size.
"use strict";
const byId = (id) => document.getElementById(id);
const scene = JSON.parse(byId("scene").textContent);
const [TIME, SEPARATION, RED_PROGRESS, BLUE_PROGRESS, FIRST_BEND, BEND_COUNT] = [0, 1, 2, 3, 4, 5];
const [INK, FAINT, RULE, GREEN] = ["#1c2126", "#5b6570", "#e6e6e6", "#009e73"];
const frames = scene.frames;
const pointAt = (numbers, i) => [numbers[2 * i], numbers[2 * i + 1]];
const positionAt = (frame, agent) => pointAt(scene.positions, frame * scene.agents.length + agent);
const shortly = (number, digits = 6) => String(Number(number.toPrecision(digits)));
const withUnit = (text) => (scene.unit ? `${text} ${scene.unit}` : text);

function roundStep(most) {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
}

class Panel {
  constructor(id) {
    this.canvas = byId(id);
    this.still = document.createElement("canvas");
  }

  repaint() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    for (const canvas of [this.canvas, this.still]) {
      canvas.width = Math.max(1, Math.round(this.width * devicePixelRatio));
      canvas.height = Math.max(1, Math.round(this.height * devicePixelRatio));
      this.pen = canvas.getContext("2d");
      this.pen.scale(devicePixelRatio, devicePixelRatio);
      Object.assign(this.pen, { font: "12px system-ui, sans-serif", lineJoin: "round" });
    }
    this.paintStill();
    this.pen = this.canvas.getContext("2d");
  }

  show(moment) {
    this.pen.clearRect(0, 0, this.width, this.height);
    this.pen.drawImage(this.still, 0, 0, this.width, this.height);
    this.paintMoment(moment);
  }

  // Leaves out points within half a pixel of the last one drawn.
  trace(count, point) {
    let last = [Infinity, Infinity];
    for (let i = 0; i < count; i++) {
      const at = this.place(point(i));
      if (i === 0) this.pen.moveTo(...at);
      else if (i + 1 < count && Math.hypot(at[0] - last[0], at[1] - last[1]) < 0.5) continue;
      else this.pen.lineTo(...at);
      last = at;
    }
  }

  stroke(colour, width, dashes = []) {
    Object.assign(this.pen, { strokeStyle: colour, lineWidth: width });
    this.pen.setLineDash(dashes);
    this.pen.stroke();
    this.pen.beginPath();
  }

  line(points, colour, width, dashes) {
    this.trace(points.length, (i) => points[i]);
    this.stroke(colour, width, dashes);
  }

  dot(point, colour, radius) {
    this.pen.arc(...this.place(point), radius, 0, 2 * Math.PI);
    this.pen.fillStyle = colour;
    this.pen.fill();
    this.stroke(radius > 3 ? INK : colour, 1.2);
  }

  text(words, x, y, align, colour = FAINT) {
    Object.assign(this.pen, { fillStyle: colour, textAlign: align, textBaseline: "middle" });
    this.pen.fillText(words, x, y);
  }

  // Calls `mark` with round numbers from low to high.
  ticks(low, high, count, mark, smallest = 0) {
    const step = Math.max(smallest, roundStep(((high - low) / count) * 2));
    const first = Math.ceil(low / step);
    for (let i = 0; i < 20 && (first + i) * step <= high; i++) mark((first + i) * step);
  }
}

class DomainPanel extends Panel {
  reset() {
    this.view = { zoom: 1, x: scene.width / 2, y: scene.height / 2 };
  }

  // Pixels in a unit of the drawing, across and upward.
  get units() {
    const across = (this.width - (scene.onLine ? 110 : 50)) / (scene.width || 1e-9);
    const up = (this.height - 60) / (scene.height || 1e-9);
    const fit = Math.min(across, up, 1e4);
    return (scene.onLine ? [across, up] : [fit, fit]).map((unit) => unit * this.view.zoom);
  }

  place([x, y]) {
    const [across, up] = this.pixels;
    return [this.width / 2 + (x - this.view.x) * across, this.height / 2 - (y - this.view.y) * up];
  }

  paintScale() {
    if (scene.onLine) {
      const half = this.height / 2 / this.pixels[1];
      const [low, high] = [-half, half].map((y) => scene.bottom + scene.scale * (this.view.y + y));
      this.ticks(low, high, 8, (value) => {
        const y = (value - scene.bottom) / scene.scale;
        this.line([[0, y], [1, y]], RULE, 1);
        this.text(shortly(value, 10), 6, this.place([0, y])[1], "left");
      });
    } else if (scene.scale > 0) {
      const length = roundStep((140 / this.pixels[0]) * scene.scale);
      const pixels = (length / scene.scale) * this.pixels[0];
      this.text(withUnit(shortly(length)), 20 + pixels, this.height - 14, "left");
      this.pen.fillRect(14, this.height - 15, pixels, 2);
    }
  }

  paintGround() {
    this.trace(scene.floor.length / 2, (i) => pointAt(scene.floor, i));
    this.pen.fillStyle = "#f1f2f4";
    this.pen.fill();
    this.stroke("#6b7480", 1);
    for (let edge = 0; edge < scene.web.length / 4; edge++) {
      this.trace(2, (end) => pointAt(scene.web, 2 * edge + end));
      if (edge % 64 === 63) this.stroke("#c3c8cf", 1);
    }
    this.stroke("#c3c8cf", 1);
  }

  paintStill() {
    this.pixels = this.units;
    this.paintGround();
    this.paintScale();
    scene.colours.forEach((colour, agent) => {
      const under = agent === 0 && scene.floor.length + scene.web.length > 0;
      this.trace(frames.length, (frame) => positionAt(frame, agent));
      this.stroke(under ? "#f0a878" : colour, (under ? 3.2 : 1) * (frames.length > 5000 ? 1 : 1.8));
      for (let frame = 0; scene.hops && frames.length < 300 && frame < frames.length; frame++) {
        this.dot(positionAt(frame, agent), colour, 2);
      }
      const [x, y] = this.place(positionAt(0, agent));
      this.pen.clearRect(x - 4, y - 4, 8, 8);
      this.pen.rect(x - 4, y - 4, 8, 8);
      this.stroke(colour, 1.6);
    });
    scene.labels.forEach((label, i) => {
      const [x, y] = this.place(pointAt(scene.labelPoints, i));
      const [right, up] = pointAt(scene.labelSides, i);
      const align = right > 0.5 ? "left" : right < -0.5 ? "right" : "center";
      this.text(label, x + 11 * right, y - 14 * up, align, INK);
    });
  }

  paintMoment({ nearest, positions }) {
    const frame = frames[nearest];
    if (frame[BEND_COUNT] >= 0) {
      const bend = (_, i) => pointAt(scene.bends, frame[FIRST_BEND] + i);
      const bends = Array.from({ length: frame[BEND_COUNT] }, bend);
      this.line([positions[scene.pair[0]], ...bends, positions[scene.pair[1]]], INK, 1.8, [5, 4]);
    }
    positions.forEach((position, agent) => this.dot(position, scene.colours[agent], 6.5));
  }
}

// A panel with axes, from `low` to `high`.
class ChartPanel extends Panel {
  static LEFT = 58;

  place([x, y]) {
    const share = (value, axis) => (value - this.low[axis]) / (this.high[axis] - this.low[axis]);
    return [ChartPanel.LEFT + share(x, 0) * (this.width - ChartPanel.LEFT - 16),
            8 + (1 - share(y, 1)) * (this.height - 32)];
  }

  paintAxes(smallestStep) {
    const [low, high] = [this.low, this.high];
    this.line([[low[0], high[1]], low, [high[0], low[1]]], FAINT, 1);
    this.ticks(low[0], high[0], this.width / 70, (x) => {
      this.text(shortly(x, 10), this.place([x, 0])[0], this.height - 11, "center");
    }, smallestStep);
    this.ticks(low[1], high[1], Math.max(4, this.height / 50), (y) => {
      this.text(shortly(y, 10), ChartPanel.LEFT - 7, this.place([0, y])[1], "right");
    }, smallestStep);
  }
}

class SeparationPanel extends ChartPanel {
  paintStill() {
    const widest = frames.reduce((most, frame) => Math.max(most, frame[SEPARATION]), 0);
    [this.low, this.high] = [[0, 0], [1, 1.08 * widest || 1]];
    this.paintAxes(0);
    this.trace(frames.length, (i) => frames[i]);
    this.stroke(GREEN, frames.length > 5000 ? 1 : 1.6);
    this.line([[0, scene.value], [1, scene.value]], INK, 1, [5, 4]);
  }

  paintMoment({ time, separation }) {
    this.line([[time, 0], [time, this.high[1]]], FAINT, 1);
    this.dot([time, separation], INK, 4);
  }

  timeAt(pixel) {
    return (pixel - ChartPanel.LEFT) / (this.width - ChartPanel.LEFT - 16);
  }
}

class DiagramPanel extends ChartPanel {
  image() {
    const { side, shades, deepest } = scene.diagram;
    const pixels = new ImageData(side, side);
    pixels.data.fill(255);
    for (let i = 0; i < shades.length; i++) {
      const depth = (shades[i] - 1) / (deepest - 1);
      const at = 4 * ((side - 1 - Math.floor(i / side)) * side + (i % side));
      if (depth >= 0) pixels.data.set([211 - 84 * depth, 216 - 78 * depth, 223 - 70 * depth], at);
    }
    const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
    canvas.getContext("2d").putImageData(pixels, 0, 0);
    return canvas;
  }

  paintStill() {
    const { low, high } = Object.assign(this, { low: scene.diagram.low, high: scene.diagram.high });
    const [[left, bottom], [right, top]] = [this.place(low), this.place(high)];
    this.pen.drawImage((this.picture ??= this.image()), left, top, right - left, bottom - top);
    this.line([[low[0], high[1]], high, [high[0], low[1]]], FAINT, 1);
    this.paintAxes(1);
    this.trace(frames.length, (i) => [frames[i][RED_PROGRESS], frames[i][BLUE_PROGRESS]]);
    this.stroke(GREEN, 2.2);
  }

  paintMoment({ progress }) {
    this.dot(progress, INK, 4.5);
  }
}
