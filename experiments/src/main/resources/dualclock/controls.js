// What the replay of a battle and the playback of agents share. Names reach the page only as text.
"use strict";

function add(parent, tag, properties) {
  return parent.appendChild(Object.assign(document.createElement(tag), properties));
}

function written(number) {
  return String(Number(number.toPrecision(5)));
}

// A play button, a slider and a clock, from 0 to the end. speed() is in simulated time a second.
function timeControls(parent, end, speed, draw) {
  const bar = add(parent, "div", { className: "controls" });
  const play = add(bar, "button", { className: "play", textContent: "Play" });
  const slider = add(bar, "input", { type: "range", min: 0, max: end, step: "any", value: 0, ariaLabel: "Time" });
  const clock = add(bar, "output", {});
  const controls = { bar, clock, now: 0, show, pause };
  let timer = null;

  function show(time) {
    controls.now = Math.max(0, Math.min(end, time));
    slider.value = controls.now;
    clock.textContent = written(controls.now);
    draw(controls.now);
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    play.textContent = "Play";
  }

  function start() {
    let last = performance.now();
    controls.now = controls.now >= end ? 0 : controls.now;
    play.textContent = "Pause";
    timer = setInterval(() => {
      const present = performance.now();
      show(controls.now + (speed() * (present - last)) / 1000);
      last = present;
      if (controls.now >= end) pause();
    }, 33);
  }

  play.addEventListener("click", () => (timer === null ? start() : pause()));
  slider.addEventListener("input", () => show(Number(slider.value)));
  return controls;
}
