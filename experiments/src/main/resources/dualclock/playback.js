// Plays the agents of one run, or of two side by side, over their time series. The data is described in Playback.java.
(function () {
  const root = document.querySelector(".playback");
  const film = JSON.parse(root.querySelector(".data").textContent);
  const { space, bounds, types, scales, runs } = film;
  const end = Math.max(...runs.map((run) => run.times[run.times.length - 1]));
  const SECONDS_FOR_ALL = 15;
  const UNDEFINED = 255;
  const OWN_ID = 2 ** 40;
  const FEW = 8;
  const MOST_WITH_TRAILS = 250;
  const INK = "#1f2933";
  const MUTED = "#52606d";
  const FAINT = "#b4bcc6";
  const PALETTE = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#f0e442", INK];
  const CELL_PALETTE = ["#f4f1e8", "#b5dfcb", "#f5d9a0", "#b9dcf2", "#ecc9de", "#f2bd98", "#f7f2a8", FAINT];
  const RAMP = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#e3d118"];
  const CELL_RAMP = ["#f4f1e8", "#b5dfcb", "#66bfa0"];
  const MARKS = ["\u25CF", "\u25C6", "\u25A0", "\u25B2"];
  const isGrid = space.shape === "GRID";
  const hasCoordinates = isGrid || space.shape === "PLANE";
  const hasAgents = runs.some((run) => run.frames.some((frame) => frame.agents.some((some) => some.count > 0)));
  const grouped = (count) => count.toLocaleString("en-US");

  // ---- The recording

  function memoised(compute) {
    const known = new Map();
    return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key);
  }

  const bytesOf = memoised((block) => Uint8Array.from(atob(film.blocks[block]), (letter) => letter.charCodeAt(0)));
  const wordsOf = memoised((block) => new Uint16Array(bytesOf(block).buffer));
  const idsOf = memoised((block) => {
    const ids = [];
    let [id, weight] = [0, 1];
    for (const byte of bytesOf(block)) {
      id += (byte & 127) * weight;
      weight = byte < 128 ? 1 : weight * 128;
      if (byte < 128) ids.push(id);
    }
    return ids;
  });

  // The last of some rising values that is at most a limit, or else the first.
  function lastUpTo(length, valueAt, limit) {
    let [low, high] = [0, length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      [low, high] = valueAt(middle) <= limit ? [middle, high] : [low, middle - 1];
    }
    return low;
  }

  const frameAt = (run, time) => lastUpTo(run.frames.length, (i) => run.frames[i].time, time * (1 + 1e-8));

  function placeOf(id, some) {
    const ids = idsOf(some.ids);
    const place = lastUpTo(ids.length, (i) => ids[i], id);
    return ids[place] === id ? place : -1;
  }

  function nameOf(type, id) {
    return types[type].name + " " + (id >= OWN_ID ? id - OWN_ID + " of this run" : types[type].labels[id] || id);
  }

  // From 0 to 1, and always the same for an agent.
  function lot(type, id, salt) {
    let bits = Math.imul((id % 2 ** 31) + 7919 * type + 104729 * salt, 0x9e3779b1);
    bits = Math.imul(bits ^ (bits >>> 15), 0x85ebca6b);
    return ((bits ^ (bits >>> 13)) >>> 0) / 2 ** 32;
  }

  // ---- Colours

  function blend(ramp, share) {
    const at = share * (ramp.length - 1);
    const low = Math.min(Math.floor(at), ramp.length - 2);
    const part = (colour, i) => parseInt(colour.slice(1 + 2 * i, 3 + 2 * i), 16);
    const mixed = [0, 1, 2].map((i) => Math.round(part(ramp[low], i) + (at - low) * (part(ramp[low + 1], i) - part(ramp[low], i))));
    return "#" + mixed.map((value) => value.toString(16).padStart(2, "0")).join("");
  }

  const levelsOf = (scale) => Math.round((scale.high - scale.low) / scale.unit) + 1;
  const isDiscrete = (scale) => scale.names.length > 0 || (scale.unit === 1 && levelsOf(scale) <= 4);

  function valueOf(scale, byte) {
    if (byte === UNDEFINED) return "undefined";
    const value = scale.low + byte * scale.unit;
    if (scale.unit === 1) return scale.names[value] || written(value);
    return "\u2248 " + Number(value.toFixed(Math.max(0, Math.min(20, -Math.floor(Math.log10(scale.unit))))));
  }

  // Cells are pale if agents stand on them.
  const coloursOf = memoised((index) => {
    const scale = scales[index];
    const ofCells = film.cellScales.includes(index);
    const palette = !ofCells ? PALETTE : hasAgents ? CELL_PALETTE : [CELL_PALETTE[0], ...PALETTE];
    const ramp = ofCells && hasAgents ? CELL_RAMP : RAMP;
    const first = scale.names.length > 0 ? scale.low : 0;
    return Array.from({ length: 256 }, (_, byte) => {
      if (byte >= levelsOf(scale) || byte === UNDEFINED) return FAINT;
      return isDiscrete(scale) ? palette[(first + byte) % palette.length] : blend(ramp, byte / (levelsOf(scale) - 1));
    });
  });

  // ---- Places, as shares of the picture

  const layouts = film.layouts.map((nodes) => {
    const places = types.map(() => new Map());
    nodes.ids.forEach((id, i) => places[nodes.types[i]].set(Number(id), [nodes.xs[i] / 1000, nodes.ys[i] / 1000]));
    return places;
  });

  // Without a space, each agent takes the first free seat of its type and keeps it.
  function seatingOf(run, type) {
    const seats = new Map();
    let [seated, count] = [[], 0];
    const byFrame = run.frames.map((frame) => {
      const some = frame.agents[type];
      const gone = seated.filter((id) => placeOf(id, some) < 0);
      gone.forEach((id) => seats.delete(id));
      const taken = new Set(seats.values());
      let free = 0;
      seated = idsOf(some.ids);
      return seated.map((id) => {
        while (!seats.has(id) && taken.has(free)) free++;
        if (!seats.has(id)) seats.set(id, free++);
        count = Math.max(count, free);
        return seats.get(id);
      });
    });
    return { byFrame, count };
  }

  function seatingPlan() {
    const byRun = runs.map((run) => types.map((_, type) => seatingOf(run, type)));
    const counts = types.map((_, type) => Math.max(...byRun.map((seatings) => seatings[type].count)));
    const columns = Math.max(FEW, Math.ceil(Math.sqrt(2 * counts.reduce((sum, count) => sum + count, 0))));
    let rows = 0;
    const firstRows = counts.map((count) => (rows += Math.ceil(count / columns) + 0.5) - Math.ceil(count / columns) - 0.5);
    return { byRun, columns, firstRows, rows: Math.max(1, rows - 0.5) };
  }

  const seating = hasCoordinates || layouts.length > 0 ? null : seatingPlan();
  const [spanX, spanY] = [bounds.right - bounds.left, bounds.top - bounds.bottom];
  const aspect = hasCoordinates ? spanY / spanX : seating ? seating.rows / seating.columns : 0.8;
  const mostShown = Math.max(1, ...runs.flatMap((run) => run.frames.map((frame) => frame.agents.reduce((sum, some) => sum + idsOf(some.ids).length, 0))));

  // The short way round.
  const gap = (from, to) => to - from - (space.wraps ? Math.round(to - from) : 0);
  const coordinatesOf = (some, place) => [wordsOf(some.xs)[place] / 65535, 1 - wordsOf(some.ys)[place] / 65535];

  function spotOf(pane, index, type, place) {
    const some = pane.run.frames[index].agents[type];
    const id = idsOf(some.ids)[place];
    if (seating) {
      const seat = seating.byRun[pane.index][type].byFrame[index][place];
      const row = seating.firstRows[type] + Math.floor(seat / seating.columns);
      return [((seat % seating.columns) + 0.5) / seating.columns, (row + 0.5) / seating.rows];
    }
    if (!hasCoordinates) return layouts[layoutChoice.value][type].get(id) || [lot(type, id, 1), lot(type, id, 2)];
    const [x, y] = coordinatesOf(some, place);
    return isGrid ? [x + 0.5 / spanX, y - 0.5 / spanY] : [x, y];
  }

  // Under next-event, an agent that keeps its course from one frame to the next is drawn on its way.
  function glide(pane, index, agent, time) {
    const [frame, next] = [pane.run.frames[index], pane.run.frames[index + 1]];
    const place = next && pane.run.step === null ? placeOf(agent.id, next.agents[agent.type]) : -1;
    if (place < 0) return;
    const [x, y] = coordinatesOf(next.agents[agent.type], place);
    const [dx, dy] = [gap(agent.x, x), gap(agent.y, y)];
    const share = Math.max(0, (time - frame.time) / (next.time - frame.time));
    if (Math.cos(Math.atan2(-dy * aspect, dx) - agent.heading) > 0.7) {
      [agent.x, agent.y] = [agent.x + share * dx, agent.y + share * dy].map((at) => (space.wraps ? at - Math.floor(at) : at));
    }
  }

  function agentsAt(pane, index, time) {
    const agents = pane.run.frames[index].agents.flatMap((some, type) =>
      idsOf(some.ids).map((id, place) => {
        const [x, y] = spotOf(pane, index, type, place);
        const turn = some.headings < 0 ? UNDEFINED : bytesOf(some.headings)[place];
        const agent = { type, id, place, some, x, y, size: 1, heading: turn === UNDEFINED ? null : (2 * Math.PI * turn) / 255 };
        if (agent.heading !== null) glide(pane, index, agent, time);
        return agent;
      }));
    if (isGrid) spreadWithinCells(agents);
    return agents;
  }

  function spreadWithinCells(agents) {
    const cellOf = (agent) => Math.floor(agent.y * spanY) * spanX + Math.floor(agent.x * spanX);
    const crowds = new Map();
    agents.forEach((agent) => crowds.set(cellOf(agent), (crowds.get(cellOf(agent)) || 0) + 1));
    for (const agent of agents.filter((it) => crowds.get(cellOf(it)) > 1)) {
      const angle = 2 * Math.PI * lot(agent.type, agent.id, 1);
      Object.assign(agent, { x: agent.x + (0.25 * Math.cos(angle)) / spanX, y: agent.y + (0.25 * Math.sin(angle)) / spanY, size: 0.75 });
    }
  }

  // ---- The picture

  // Clears a canvas and gives its pen, in CSS pixels.
  function penOf(canvas, width, height) {
    const ratio = Math.max(2, window.devicePixelRatio);
    if (canvas.width !== Math.round(ratio * width) || canvas.height !== Math.round(ratio * height)) {
      Object.assign(canvas, { width: Math.round(ratio * width), height: Math.round(ratio * height) });
    }
    const pen = canvas.getContext("2d");
    pen.setTransform(ratio, 0, 0, ratio, 0, 0);
    pen.clearRect(0, 0, width, height);
    return Object.assign(pen, { font: "12px system-ui, sans-serif", globalAlpha: 1, lineJoin: "round" });
  }

  function viewOf(pane) {
    const room = pane.figure.clientWidth;
    const tallest = Math.max(300, Math.min(560, 0.62 * window.innerHeight));
    const margin = hasCoordinates ? 0 : 14;
    const width = Math.max(60, Math.min(room - 2, tallest / aspect));
    const height = Math.max(60, Math.min(tallest, width * aspect));
    const [across, down] = [width - 2 * margin, height - 2 * margin];
    const usual = Math.max(1.2, Math.min(6, 0.22 * Math.sqrt((across * down) / mostShown)));
    const seat = seating && Math.min(11, (0.4 * across) / seating.columns, (0.4 * down) / seating.rows);
    const radius = isGrid ? Math.max((0.43 * across) / spanX, Math.min(usual / 2, 3), 1) : seat || usual;
    pane.canvas.style.width = width + 2 + "px";
    return { width, height, radius: Math.min(radius, 14), x: (share) => margin + share * across, y: (share) => margin + share * down };
  }

  const cellColumns = Math.ceil(space.width / film.cellStride);
  const cellRows = Math.ceil(space.height / film.cellStride);
  const cellImage = document.createElement("canvas");

  function drawCells(pen, view, frame) {
    const state = film.cellScales.indexOf(Number(cellChoice.value));
    if (state < 0) return;
    const colours = coloursOf(film.cellScales[state]).map((colour) => parseInt(colour.slice(1), 16));
    const image = new ImageData(cellColumns, cellRows);
    const pixels = new DataView(image.data.buffer);
    bytesOf(frame.cells[state]).forEach((byte, cell) => {
      const row = cellRows - 1 - Math.floor(cell / cellColumns);
      pixels.setUint32(4 * (row * cellColumns + (cell % cellColumns)), colours[byte] * 256 + 255);
    });
    Object.assign(cellImage, { width: cellColumns, height: cellRows }).getContext("2d").putImageData(image, 0, 0);
    const height = (view.height * cellRows * film.cellStride) / spanY;
    pen.imageSmoothingEnabled = false;
    pen.drawImage(cellImage, 0, view.height - height, (view.width * cellColumns * film.cellStride) / spanX, height);
  }

  // A line across a wrapped edge leaves on one side and comes in on the other.
  function line(pen, view, from, to) {
    const [dx, dy] = [gap(from.x, to.x), gap(from.y, to.y)];
    pen.moveTo(view.x(from.x), view.y(from.y));
    pen.lineTo(view.x(from.x + dx), view.y(from.y + dy));
    if (dx !== to.x - from.x || dy !== to.y - from.y) {
      pen.moveTo(view.x(to.x), view.y(to.y));
      pen.lineTo(view.x(to.x - dx), view.y(to.y - dy));
    }
  }

  function drawLinks(pen, view, ends, agents, wanted, style) {
    Object.assign(pen, style).beginPath();
    for (let i = 0; i < ends.length; i += 2) {
      if (wanted(agents[ends[i]]) || wanted(agents[ends[i + 1]])) line(pen, view, agents[ends[i]], agents[ends[i + 1]]);
    }
    pen.stroke();
    pen.globalAlpha = 1;
  }

  function drawTrail(pen, view, pane, index, agent) {
    Object.assign(pen, { strokeStyle: colourOf(agent), globalAlpha: 0.25, lineWidth: 1 }).beginPath();
    let to = agent;
    for (let earlier = index; earlier >= 0 && earlier > index - (mostShown > FEW ? 4 : 40); earlier--) {
      const some = pane.run.frames[earlier].agents[agent.type];
      const place = placeOf(agent.id, some);
      if (place < 0) break;
      const [x, y] = coordinatesOf(some, place);
      if (Math.hypot(gap(x, to.x), gap(y, to.y)) > 0.25) break;
      line(pen, view, { x, y }, to);
      to = { x, y };
    }
    pen.stroke();
    pen.globalAlpha = 1;
  }

  function colourOf(agent) {
    if (agentChoice.value === "type") return PALETTE[agent.type % PALETTE.length];
    const state = types[agent.type].scales.indexOf(Number(agentChoice.value));
    return state < 0 ? FAINT : coloursOf(Number(agentChoice.value))[bytesOf(agent.some.states[state])[agent.place]];
  }

  const OUTLINES = [null, [[1.25, 0], [0, 1.25], [-1.25, 0], [0, -1.25]], [[0.9, 0.9], [-0.9, 0.9], [-0.9, -0.9], [0.9, -0.9]], [[0, -1.2], [1.15, 0.9], [-1.15, 0.9]]];
  const ARROW = [[1.5, 0], [-1.1, 0.9], [-0.55, 0], [-1.1, -0.9]];

  function drawAgent(pen, view, agent) {
    const [x, y, radius] = [view.x(agent.x), view.y(agent.y), view.radius * agent.size];
    const outline = agent.heading === null ? OUTLINES[agent.type % OUTLINES.length] : ARROW;
    const [cos, sin] = [Math.cos(agent.heading || 0), -Math.sin(agent.heading || 0)];
    pen.fillStyle = colourOf(agent);
    pen.beginPath();
    if (outline === null) pen.arc(x, y, radius, 0, 2 * Math.PI);
    else outline.forEach(([a, b]) => pen.lineTo(x + radius * (a * cos - b * sin), y + radius * (a * sin + b * cos)));
    pen.fill();
  }

  function drawName(pen, view, agent, above) {
    const name = nameOf(agent.type, agent.id);
    const half = pen.measureText(name).width / 2 + 3;
    const y = view.y(agent.y) + (above ? -view.radius - 6 : view.radius + 15);
    Object.assign(pen, { fillStyle: INK, textAlign: "center" });
    pen.fillText(name, Math.max(half, Math.min(view.width - half, view.x(agent.x))), Math.max(12, Math.min(view.height - 4, y)));
  }

  const isPicked = (agent) => picked !== null && picked.type === agent.type && picked.id === agent.id;

  function descriptionOf(agent) {
    const states = types[agent.type].scales.map((scale, state) => scales[scale].state + " " + valueOf(scales[scale], bytesOf(agent.some.states[state])[agent.place]));
    return nameOf(agent.type, agent.id) + (states.length > 0 ? ": " + states.join(", ") : "");
  }

  function censusOf(frame) {
    return frame.agents.map((some, type) => {
      const shown = idsOf(some.ids).length;
      return types[type].name + ": " + grouped(some.count) + (shown < some.count ? " (" + grouped(shown) + " shown)" : "");
    }).join(", ");
  }

  function drawPane(pane, time) {
    const index = frameAt(pane.run, time);
    const frame = pane.run.frames[index];
    const view = (pane.view = viewOf(pane));
    const agents = (pane.agents = agentsAt(pane, index, time));
    const pen = penOf(pane.canvas, view.width, view.height);
    const ends = wordsOf(frame.links);
    drawCells(pen, view, frame);
    drawLinks(pen, view, ends, agents, () => true, { strokeStyle: MUTED, lineWidth: 0.7, globalAlpha: Math.max(0.12, Math.min(0.55, 14 / Math.sqrt(ends.length + 1))) });
    drawLinks(pen, view, ends, agents, isPicked, { strokeStyle: INK, lineWidth: 1.4 });
    if (space.shape === "PLANE" && mostShown <= MOST_WITH_TRAILS) agents.forEach((agent) => drawTrail(pen, view, pane, index, agent));
    agents.forEach((agent) => drawAgent(pen, view, agent));
    if (mostShown <= FEW && !seating) [...agents].sort((one, other) => one.y - other.y).forEach((agent, i) => drawName(pen, view, agent, 2 * i < agents.length));
    const agent = agents.find(isPicked);
    if (agent) {
      Object.assign(pen, { strokeStyle: INK, lineWidth: 2 }).beginPath();
      pen.arc(view.x(agent.x), view.y(agent.y), 1.5 * view.radius + 3, 0, 2 * Math.PI);
      pen.stroke();
    }
    const over = time > frame.time * (1 + 1e-8) && index === pane.run.frames.length - 1;
    const stale = pane.run.times.some((at) => at > frame.time && at <= time * (1 + 1e-8));
    pane.census.textContent = (over ? "Ended at " : stale ? "At " : "") + (over || stale ? written(frame.time) + ". " : "") + censusOf(frame);
    pane.detail.textContent = agent ? descriptionOf(agent) : picked && picked.id < OWN_ID ? nameOf(picked.type, picked.id) + " is not here" : "";
  }

  function agentUnder(pane, event) {
    const box = pane.canvas.getBoundingClientRect();
    const distance = (agent) => Math.hypot(pane.view.x(agent.x) + 1 + box.left - event.clientX, pane.view.y(agent.y) + 1 + box.top - event.clientY);
    const nearest = pane.agents.reduce((best, agent) => (best === null || distance(agent) < distance(best) ? agent : best), null);
    return nearest !== null && distance(nearest) <= pane.view.radius + 10 ? nearest : null;
  }

  // ---- The series

  const CHART = { height: 116, left: 46, right: 8, top: 8, bottom: 20 };
  const RUN_STYLES = [{ strokeStyle: runs.length > 1 ? INK : PALETTE[0], dashes: [] }, { strokeStyle: PALETTE[1], dashes: [5, 3] }];
  const brief = (value) => (Math.abs(value) >= 1e6 || (value !== 0 && Math.abs(value) < 1e-3) ? value.toExponential(1) : String(Number(value.toPrecision(Math.abs(value) >= 1000 ? 6 : 3))));

  function drawChart(chart, time) {
    const width = chart.canvas.clientWidth;
    const pen = penOf(chart.canvas, width, CHART.height);
    const x = (at) => CHART.left + (at / (end || 1)) * (width - CHART.left - CHART.right);
    const y = (value) => CHART.top + (chart.high > chart.low ? (chart.high - value) / (chart.high - chart.low) : 0.5) * (CHART.height - CHART.top - CHART.bottom);
    const rule = (colour, ...ends) => {
      Object.assign(pen, { strokeStyle: colour, lineWidth: 1 }).beginPath();
      ends.forEach((at) => pen.lineTo(...at));
      pen.stroke();
    };
    Object.assign(pen, { fillStyle: MUTED, textAlign: "right", font: "11px system-ui, sans-serif" });
    for (const value of new Set([chart.low, chart.high].filter(Number.isFinite))) {
      rule("#dde2e8", [x(0), y(value)], [x(end), y(value)]);
      pen.fillText(brief(value), CHART.left - 5, y(value) + 4);
    }
    pen.fillText(written(end), x(end), CHART.height - 4);
    Object.assign(pen, { textAlign: "left" }).fillText("0", x(0), CHART.height - 4);
    rule(MUTED, [x(time), 0], [x(time), CHART.height - CHART.bottom + 4]);
    chart.readout.textContent = runs.map((run, index) => {
      const values = run.series[chart.index];
      const row = lastUpTo(values.length, (i) => run.times[i], time * (1 + 1e-8));
      Object.assign(pen, { strokeStyle: RUN_STYLES[index].strokeStyle, fillStyle: RUN_STYLES[index].strokeStyle, lineWidth: 1.5 }).beginPath();
      pen.setLineDash(RUN_STYLES[index].dashes);
      values.forEach((value, i) => value !== null && pen[values[i - 1] === null ? "moveTo" : "lineTo"](x(run.times[i]), y(value)));
      pen.stroke();
      pen.setLineDash([]);
      if (values[row] === null) return "undefined";
      pen.beginPath();
      pen.arc(x(run.times[row]), y(values[row]), 3, 0, 2 * Math.PI);
      pen.fill();
      return Number.isInteger(values[row]) ? grouped(values[row]) : written(values[row]);
    }).join(" | ");
  }

  function chartOf(parent, name, index) {
    const figure = add(parent, "figure", {});
    const caption = add(figure, "figcaption", {});
    add(caption, "b", { textContent: name });
    const readout = add(caption, "span", {});
    const canvas = add(figure, "canvas", { role: "img", ariaLabel: name + " over time" });
    const values = runs.flatMap((run) => run.series[index]).filter((value) => value !== null);
    const seek = (event) => {
      if (event.type === "pointermove" && event.buttons !== 1) return;
      const box = canvas.getBoundingClientRect();
      controls.pause();
      controls.show((end * (event.clientX - box.left - CHART.left)) / (box.width - CHART.left - CHART.right));
    };
    ["pointerdown", "pointermove"].forEach((kind) => canvas.addEventListener(kind, seek));
    return { index, canvas, readout, low: Math.min(...values), high: Math.max(...values) };
  }

  // ---- The page

  function choice(title, className, options, first) {
    const label = add(choices, "label", { textContent: title + " ", hidden: options.length < 2 });
    const select = add(label, "select", { className });
    options.forEach(([value, textContent]) => add(select, "option", { value, textContent }));
    select.value = first;
    select.addEventListener("change", () => {
      drawLegend();
      redraw();
    });
    return select;
  }

  function drawLegend() {
    legend.textContent = "";
    const entry = (parent, mark, colour, text) => {
      const item = add(parent, "span", {});
      add(item, "b", { textContent: mark + " " }).style.color = colour;
      item.append(text);
    };
    if (hasAgents && (agentChoice.value === "type" || types.length > 1)) {
      const group = add(legend, "div", {});
      types.forEach((type, i) => entry(group, MARKS[i % MARKS.length], agentChoice.value === "type" ? PALETTE[i % PALETTE.length] : MUTED, type.name));
    }
    for (const select of [agentChoice, cellChoice].filter((it) => scales[it.value])) {
      const [scale, colours] = [scales[select.value], coloursOf(Number(select.value))];
      const group = add(legend, "div", {});
      add(group, "span", { textContent: scale.state + ":" });
      if (isDiscrete(scale)) {
        colours.slice(0, levelsOf(scale)).forEach((colour, byte) => {
          const item = add(group, "span", {});
          add(item, "i", { className: "swatch" }).style.background = colour;
          item.append(valueOf(scale, byte));
        });
      } else {
        const item = add(group, "span", { textContent: brief(scale.low) + " " });
        add(item, "i", { className: "swatch ramp" }).style.background = "linear-gradient(to right, " + colours.slice(0, levelsOf(scale)).join(", ") + ")";
        item.append(brief(scale.high));
      }
    }
  }

  // A state with names says most, and then one with few values.
  function mostTelling(indices) {
    const varied = indices.filter((index) => scales[index].high > scales[index].low && !/^v[xy]$/.test(scales[index].state));
    return [(scale) => scale.names.length > 0, isDiscrete, () => true].map((test) => varied.find((index) => test(scales[index]))).find((index) => index !== undefined);
  }

  function draw(time) {
    panes.forEach((pane) => drawPane(pane, time));
    charts.forEach((chart) => drawChart(chart, time));
  }

  const redraw = () => draw(controls.now);
  const controls = timeControls(root, end, () => end / SECONDS_FOR_ALL, draw);
  const choices = add(root, "div", { className: "controls" });
  const agentScales = hasAgents ? [...new Set(types.flatMap((type) => type.scales))] : [];
  const optionOf = (index) => [index, scales[index].state];
  const agentChoice = choice("Colour agents by", "agents", [["type", "type"], ...agentScales.map(optionOf)], (types.length === 1 ? mostTelling(agentScales) : null) ?? "type");
  const cellChoice = choice("Colour cells by", "cells", [...film.cellScales.map(optionOf), ["none", "nothing"]], mostTelling(film.cellScales) ?? "none");
  const layoutChoice = choice("Lay out by", "layout", layouts.map((_, i) => [i, ["first links", "last links"][i]]), 0);
  let picked = null;
  let pinned = false;

  if (film.parting !== null) {
    add(controls.bar, "button", { className: "jump", textContent: "First divergence" }).addEventListener("click", () => {
      controls.pause();
      controls.show(film.parting);
    });
  }
  const pair = add(root, "div", { className: "panes" });
  const panes = runs.map((run, index) => {
    const figure = add(pair, "figure", {});
    if (runs.length > 1) add(add(figure, "h3", { textContent: run.clock + " " }), "i", { className: "key" }).style.borderTop = "2px " + ["solid ", "dashed "][index] + RUN_STYLES[index].strokeStyle;
    const canvas = add(figure, "canvas", { role: "img", ariaLabel: "The agents under " + run.clock });
    const pane = { run, index, figure, canvas, census: add(figure, "p", { className: "census" }), detail: add(figure, "p", { className: "detail" }) };
    const pick = (event) => {
      if (pinned && event.type !== "click") return;
      picked = event.type === "pointerleave" ? null : agentUnder(pane, event);
      pinned = event.type === "click" && picked !== null;
      redraw();
    };
    ["pointermove", "pointerleave", "click"].forEach((kind) => canvas.addEventListener(kind, pick));
    return pane;
  });
  const legend = add(root, "div", { className: "keys" });
  const gallery = add(root, "div", { className: "series" });
  const charts = film.series.map((name, index) => chartOf(gallery, name, index));
  root.classList.toggle("beside", runs.length === 1 && charts.length > 0 && charts.length <= 4 && aspect >= 0.7);
  window.addEventListener("resize", redraw);
  drawLegend();
  controls.show(0);
})();
