// Draws a day's drives on a canvas. framework/ui/playback.py supplies the data.

const TRAIL_MIN = 2.5;

const load = async (address) => (address ? (await fetch(address)).json() : []);
const twoDigits = (value) => String(Math.floor(value)).padStart(2, "0");
const counted = (count, word) => `${count.toLocaleString("en")} ${word}${count === 1 ? "" : "s"}`;

// A function from longitude and latitude to pixels that fits all the places into the canvas.
function fitted(places, width, height) {
  const range = (axis) =>
    places.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [180, -180]);
  const [[west, east], [south, north]] = [range(0), range(1)];
  const squeeze = Math.cos((((south + north) / 2) * Math.PI) / 180);
  const scale = 0.94 * Math.min(width / ((east - west) * squeeze + 1e-3), height / (north - south + 1e-3));
  return ([lon, lat]) => [
    width / 2 + (lon - (west + east) / 2) * squeeze * scale,
    height / 2 - (lat - (south + north) / 2) * scale,
  ];
}

// A drive in pixels, with the minute at which it passes each point.
function timed(move, toPixels) {
  const at = move.at.map(toPixels);
  let length = 0;
  const along = at.map(([x, y], i) => (length += i && Math.hypot(x - at[i - 1][0], y - at[i - 1][1])));
  return { ...move, at, minutes: along.map((part) => move.from + (move.to - move.from) * (part / length || 0)) };
}

function position({ at, minutes }, minute) {
  const next = minutes.findIndex((passed) => passed > minute);
  if (next <= 0) return at.at(next);
  const share = (minute - minutes[next - 1]) / (minutes[next] - minutes[next - 1]);
  return at[next - 1].map((value, axis) => value + share * (at[next][axis] - value));
}

function stroke(pen, points, width, colour) {
  pen.beginPath();
  points.forEach((point) => pen.lineTo(...point));
  Object.assign(pen, { lineWidth: width, strokeStyle: colour, lineCap: "round", lineJoin: "round" });
  pen.stroke();
}

function dot(pen, point, radius, colour) {
  pen.beginPath();
  pen.arc(...point, radius, 0, 2 * Math.PI);
  pen.fillStyle = colour;
  pen.fill();
}

// Sizes the canvas, and gives a function that paints one minute and returns the drives then under way.
function painter(canvas, { sites, colours }, moves, streets) {
  const [width, height] = [canvas.clientWidth || 1, canvas.clientHeight || 1];
  const backdrop = document.createElement("canvas");
  const [pen, backdropPen] = [canvas, backdrop].map((surface) => {
    Object.assign(surface, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    const context = surface.getContext("2d");
    context.scale(devicePixelRatio, devicePixelRatio);
    return context;
  });
  const toPixels = fitted([...sites, ...moves.flatMap((move) => move.at)], width, height);
  streets.forEach((street) => stroke(backdropPen, street.at.map(toPixels), street.size, "#8a94a060"));
  const drives = moves.map((move) => timed(move, toPixels));
  return (minute) => {
    pen.clearRect(0, 0, width, height);
    pen.drawImage(backdrop, 0, 0, width, height);
    const moving = drives.filter((drive) => drive.from <= minute && minute < drive.to);
    for (const drive of moving) {
      const [since, here] = [minute - TRAIL_MIN, position(drive, minute)];
      const passed = drive.at.filter((_, i) => since < drive.minutes[i] && drive.minutes[i] < minute);
      stroke(pen, [position(drive, since), ...passed, here], 2.5, `${colours[drive.kind]}80`);
      dot(pen, here, 4, colours[drive.kind]);
    }
    for (const [radius, colour] of [[9, "#fff"], [7.5, "#1c2733"], [3, "#fff"]]) {
      sites.forEach((site) => dot(pen, toPixels(site), radius, colour));
    }
    return moving;
  };
}

function play(root, data, moves, streets) {
  const [canvas, button, slider, speed, clock, tally] = [
    "canvas", "button", "input", "select", ".clock", ".tally",
  ].map((selector) => root.querySelector(selector));
  const first = moves.reduce((least, move) => Math.min(least, move.from), data.start);
  const last = moves.reduce((most, move) => Math.max(most, move.to), data.start);
  let paint, frame;

  function show(minute) {
    const moving = paint(minute);
    const riders = moving.reduce((sum, drive) => sum + drive.riders, 0);
    slider.value = minute;
    clock.value = `${twoDigits(((minute + 1440) / 60) % 24)}:${twoDigits((minute + 1440) % 60)}`;
    tally.value = `${counted(moving.length, "vehicle")} moving, ${counted(riders, "rider")} on board`;
  }
  function pause() {
    frame = cancelAnimationFrame(frame);
    button.textContent = "Play";
  }
  function advance(before) {
    frame = requestAnimationFrame((now) => {
      const seconds = Math.min(Math.max(now - before, 0) / 1000, 0.25);
      const minute = Math.min(slider.valueAsNumber + seconds * speed.value, last);
      show(minute);
      minute < last ? advance(now) : pause();
    });
  }
  function fit() {
    paint = painter(canvas, data, moves, streets);
    show(slider.valueAsNumber);
  }

  Object.assign(slider, { min: first, max: last, value: data.start });
  slider.oninput = () => show(slider.valueAsNumber);
  button.onclick = () => {
    if (frame) return pause();
    if (slider.valueAsNumber > last - 0.01) slider.value = first;
    button.textContent = "Pause";
    advance(performance.now());
  };
  const watcher = new ResizeObserver(fit);
  watcher.observe(canvas);
  return () => (pause(), watcher.disconnect());
}

export default function ({ data, parentElement: root }) {
  const stop = () => {
    root.stopPlaying?.();
    root.shown = undefined;
  };
  const wanted = data.moves + data.streets;
  if (root.shown !== wanted) {
    stop();
    root.shown = wanted;
    Promise.all([load(data.moves), load(data.streets)]).then(([moves, streets]) => {
      if (root.shown === wanted) root.stopPlaying = play(root, data, moves, streets);
    });
  }
  return stop;
}
