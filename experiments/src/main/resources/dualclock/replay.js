// Plays the two runs of a replay side by side.
(function () {
  const root = document.querySelector(".replay");
  const film = JSON.parse(root.querySelector(".data").textContent);
  const end = Math.max(film.takes[0].end, film.takes[1].end);
  const WIDTH = 480;
  const HEIGHT = 380;
  const FEW = 6;
  const SECONDS_FOR_ALL = 20;
  const TICKS_A_SECOND_CLOSE_UP = 0.7;
  const OWN_COLOURS = new Map([["blue", "#0072b2"], ["red", "#d55e00"], ["neutral", "#7b8794"]]);
  const OTHER_COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
  const sides = [...new Set(film.cast.map((actor) => actor.side))];
  const spare = OTHER_COLOURS.filter((colour) => !sides.some((side) => OWN_COLOURS.get(side) === colour));
  const unnamed = sides.filter((side) => !OWN_COLOURS.has(side));
  const colourOf = (side) => OWN_COLOURS.get(side) || spare[unnamed.indexOf(side) % spare.length];

  const loners = film.cast.filter((actor) => !/ \d+$/.test(actor.name)).filter((_, __, all) => all.length <= FEW);

  function placeAt(path, time) {
    let i = 0;
    while (i + 3 < path.length && path[i + 3] <= time) i += 3;
    if (i + 3 >= path.length) return [path[i + 1], path[i + 2]];
    const share = Math.max(0, (time - path[i]) / (path[i + 3] - path[i]));
    return [path[i + 1] + share * (path[i + 4] - path[i + 1]), path[i + 2] + share * (path[i + 5] - path[i + 2])];
  }

  // The stepped run knows only its ticks, so it is shown as the last one left it.
  function shownTime(index, time) {
    const take = film.takes[index];
    if (index === 0 || time >= take.end) return Math.min(time, take.end);
    return Math.max(0, film.origin + film.step * Math.floor((time - film.origin) / film.step + 1e-6));
  }

  function viewOf(places, margin) {
    const range = (axis) => places.reduce(([low, high], at) => [Math.min(low, at[axis]), Math.max(high, at[axis])], [Infinity, -Infinity]);
    const [[left, right], [bottom, top]] = [range(0), range(1)];
    const unit = 1.2 * Math.max((right - left + 2 * margin) / WIDTH, (top - bottom + 2 * margin) / HEIGHT);
    return { x: (left + right) / 2, y: (bottom + top) / 2, unit: unit || 1 };
  }

  function wholeView() {
    const places = film.takes.flatMap((take) =>
      take.parts.flatMap((part) => part.path.filter((_, i) => i % 3 === 0).map((time) => placeAt(part.path, Math.min(time, take.end)))));
    return viewOf(places, 0);
  }

  function closeView() {
    const times = [-1.5, 0, 1.5].map((ticks) => Math.max(0, film.parting + ticks * film.step));
    const places = film.takes.flatMap((take) => film.focus.flatMap((actor) => times.map((time) => placeAt(take.parts[actor].path, time))));
    const ring = Math.max(0, ...film.focus.flatMap((actor) => film.cast[actor].rings));
    return viewOf(places, ring / 2);
  }

  const hasParting = film.parting !== null;
  const views = { whole: wholeView(), close: hasParting && film.focus.length > 0 ? closeView() : null };
  const controls = timeControls(root, end, speed, () => panes.forEach(drawPane));
  const jump = add(controls.bar, "button", { className: "jump", textContent: "First divergence", disabled: !hasParting });
  const label = add(controls.bar, "label", { textContent: "Close up " });
  const closeUp = add(label, "input", { type: "checkbox", disabled: !views.close });
  const pair = add(root, "div", { className: "pair" });
  const panes = ["next-event", "step " + film.step].map((title) => {
    const figure = add(pair, "figure", {});
    add(figure, "h3", { textContent: title });
    const canvas = add(figure, "canvas", { width: 2 * WIDTH, height: 2 * HEIGHT, role: "img", ariaLabel: "Map under " + title });
    return { pen: canvas.getContext("2d"), log: add(figure, "p", { className: "log" }) };
  });
  const legend = add(root, "p", { className: "note" });
  sides.forEach((side) => (add(legend, "b", { textContent: "\u25CF " + side + "\u2003" }).style.color = colourOf(side)));

  function stroke(pen, colour, alpha, width, points) {
    Object.assign(pen, { strokeStyle: colour, globalAlpha: alpha, lineWidth: width });
    pen.beginPath();
    points.forEach((point) => pen.lineTo(point[0], point[1]));
    pen.stroke();
  }

  function disc(pen, colour, alpha, [x, y], radius) {
    Object.assign(pen, { fillStyle: colour, globalAlpha: alpha });
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  }

  function drawActor(pen, index, part, time, view, onScreen) {
    const actor = film.cast[index];
    const colour = colourOf(actor.side);
    const [x, y] = onScreen(placeAt(part.path, time));
    const trail = [];
    for (let i = 0; i < part.path.length && part.path[i] <= time; i += 3) trail.push(onScreen(part.path.slice(i + 1, i + 3)));
    stroke(pen, colour, 0.25, 1, [...trail, [x, y]]);
    if (part.lost !== null && part.lost <= time * (1 + 1e-9)) {
      stroke(pen, colour, 1, 2, [[x - 5, y - 5], [x + 5, y + 5]]);
      stroke(pen, colour, 1, 2, [[x - 5, y + 5], [x + 5, y - 5]]);
    } else {
      for (const ring of actor.rings) {
        disc(pen, colour, film.cast.length > FEW ? 0 : 0.07, [x, y], ring / view.unit);
        Object.assign(pen, { strokeStyle: colour, globalAlpha: film.cast.length > FEW ? 0.2 : 0.6, lineWidth: 1 });
        pen.stroke();
      }
      disc(pen, colour, 1, [x, y], 3.5);
    }
    if (film.cast.length <= FEW || loners.includes(actor) || (closeUp.checked && film.focus.includes(index))) {
      Object.assign(pen, { fillStyle: colour, globalAlpha: 1, textAlign: "center" });
      pen.fillText(actor.name, x, index % 2 === 0 ? y - 10 : y + 19);
    }
  }

  function drawScale(pen, view) {
    const length = 10 ** Math.floor(Math.log10((view.unit * WIDTH) / 4));
    stroke(pen, "#52606d", 1, 1.5, [[12, HEIGHT - 12], [12 + length / view.unit, HEIGHT - 12]]);
    Object.assign(pen, { fillStyle: "#52606d", textAlign: "left" });
    pen.fillText(String(length), 12, HEIGHT - 18);
  }

  function drawPane({ pen, log }, index) {
    const take = film.takes[index];
    const time = shownTime(index, controls.now);
    const view = closeUp.checked ? views.close : views.whole;
    const onScreen = ([x, y]) => [WIDTH / 2 + (x - view.x) / view.unit, HEIGHT / 2 - (y - view.y) / view.unit];
    pen.setTransform(2, 0, 0, 2, 0, 0);
    pen.clearRect(0, 0, WIDTH, HEIGHT);
    pen.font = "12px system-ui, sans-serif";
    take.parts.forEach((part, actor) => drawActor(pen, actor, part, time, view, onScreen));
    for (let i = 0; i < take.shots.length; i += 3) {
      const [fired, from, to] = take.shots.slice(i, i + 3);
      if (fired <= time * (1 + 1e-9) && controls.now - fired <= Math.max(speed() / 2, index * film.step)) {
        stroke(pen, colourOf(film.cast[from].side), 0.9, 1.5, [from, to].map((actor) => onScreen(placeAt(take.parts[actor].path, fired))));
      }
    }
    drawScale(pen, view);
    const told = take.lines.filter((line) => line.time <= time * (1 + 1e-9)).slice(-4);
    log.textContent = told.map((line) => written(line.time) + "\u2003" + line.words).join("\n");
  }

  // In simulated time a second.
  function speed() {
    return closeUp.checked ? TICKS_A_SECOND_CLOSE_UP * film.step : end / SECONDS_FOR_ALL;
  }

  closeUp.addEventListener("change", () => controls.show(controls.now));
  jump.addEventListener("click", () => {
    controls.pause();
    closeUp.checked = views.close !== null;
    controls.show(film.parting);
  });
  controls.show(0);
})();
