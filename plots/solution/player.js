// The clock and the controls. An address that ends in #t=0.5 opens at that time.
const SECONDS_TO_PLAY = 16;
const slider = byId("time");
const domain = new DomainPanel("domain");
const chart = new SeparationPanel("chart");
const panels = [domain, chart];
if (scene.diagram.side) panels.push(new DiagramPanel("diagram"));
else byId("diagram-panel").remove();
let now = 0;
let playing = 0; // the pending animation frame

function frameBefore(time) {
  let [low, high] = [0, frames.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (frames[middle][TIME] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function momentAt(time) {
  const exact = time === frames[scene.tightest][TIME];
  const before = exact ? scene.tightest : frameBefore(time);
  const after = Math.min(before + 1, frames.length - 1);
  const span = frames[after][TIME] - frames[before][TIME];
  const passed = span > 0 ? (time - frames[before][TIME]) / span : 0;
  const share = scene.hops ? Math.round(passed) : passed;
  const mix = (from, to) => from.map((value, i) => value + share * (to[i] - value));
  const frame = mix(frames[before], frames[after]);
  return {
    time,
    nearest: share < 0.5 ? before : after,
    separation: frame[SEPARATION],
    progress: [frame[RED_PROGRESS], frame[BLUE_PROGRESS]],
    positions: scene.agents.map((_, agent) => mix(positionAt(before, agent), positionAt(after, agent))),
  };
}

const legend = scene.agents.slice(0, 9).map((_, agent) => {
  const entry = byId("legend").appendChild(document.createElement("span"));
  entry.style.color = scene.colours[agent];
  return entry;
});

function goTo(time) {
  slider.value = now = Math.min(1, Math.max(0, time));
  const moment = momentAt(now);
  panels.forEach((panel) => panel.show(moment));
  byId("separation").textContent = withUnit(shortly(moment.separation));
  legend.forEach((entry, agent) => {
    const vertex = scene.vertices[moment.nearest * scene.agents.length + agent];
    entry.textContent = `● ${scene.agents[agent]}${vertex === undefined ? "" : ` at ${vertex}`}`;
  });
}

function pause() {
  cancelAnimationFrame(playing);
  playing = 0;
  byId("play").textContent = "Play";
}

function play() {
  let last;
  const advance = (clock) => {
    goTo(now + (((clock - (last ?? clock)) / 1000) * byId("speed").value) / SECONDS_TO_PLAY);
    last = clock;
    if (now < 1) playing = requestAnimationFrame(advance);
    else pause();
  };
  if (now >= 1) now = 0;
  byId("play").textContent = "Pause";
  playing = requestAnimationFrame(advance);
}

function seek(time) {
  pause();
  goTo(time);
}

function repaint(which) {
  which.forEach((panel) => panel.repaint());
  goTo(now);
}

let viewPending = false;
function changeView(right, down, factor) {
  const [across, up] = domain.units;
  Object.assign(domain.view, { x: domain.view.x + right / across, y: domain.view.y - down / up });
  domain.view.zoom *= factor;
  if (viewPending) return;
  viewPending = true;
  requestAnimationFrame(() => {
    viewPending = false;
    repaint([domain]);
  });
}

domain.canvas.addEventListener("wheel", (event) => {
  event.preventDefault();
  const zoom = Math.min(4000, Math.max(1, domain.view.zoom * (event.deltaY < 0 ? 1.25 : 0.8)));
  const kept = 1 - domain.view.zoom / zoom; // the point under the pointer stays there
  changeView((event.offsetX - domain.width / 2) * kept, (event.offsetY - domain.height / 2) * kept,
             zoom / domain.view.zoom);
}, { passive: false });
domain.canvas.onpointermove = (event) => event.buttons && changeView(-event.movementX, -event.movementY, 1);
domain.canvas.ondblclick = () => {
  domain.reset();
  repaint([domain]);
};
chart.canvas.onpointerdown = chart.canvas.onpointermove = (event) => {
  if (event.buttons) seek(chart.timeAt(event.offsetX));
};
slider.oninput = () => seek(Number(slider.value));
slider.onkeydown = (event) => {
  const way = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  if (!way) return;
  event.preventDefault();
  seek(now + way * (scene.hops ? 1 / Math.max(1, frames.length - 1) : 0.002));
};
byId("play").onclick = () => (playing ? pause() : play());
byId("moment").textContent = `${byId("scene").dataset.moment} moment`;
byId("moment").onclick = () => seek(frames[scene.tightest][TIME]);
addEventListener("resize", () => repaint(panels));

const asked = Number(location.hash.match(/^#t=([\d.]+)$/)?.[1]);
now = Number.isNaN(asked) ? frames[scene.tightest][TIME] : asked;
domain.reset();
repaint(panels);
