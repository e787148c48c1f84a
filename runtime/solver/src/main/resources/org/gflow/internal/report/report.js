"use strict";
const frames = [...document.querySelectorAll("#frames > div")];
const slider = document.getElementById("slider");
const rangeSwitch = document.getElementById("fixed");

/** Adds a line to a chart, and returns the function that moves it to a time. */
function addCursor(chart) {
  const [left, right, top, bottom, low, high, logarithmic] = numbers(chart.dataset.axis);
  const line = chart.appendChild(document.createElementNS(chart.namespaceURI, "path"));
  line.setAttribute("class", "now");
  return (time) => {
    const share = ((logarithmic ? Math.log10(time) : time) - low) / (high - low);
    const x = left + share * (right - left);
    line.setAttribute("d", share >= 0 && share <= 1.001 ? `M${x} ${top}V${bottom}` : "");
  };
}

/** Where a picture's PNG has its 256 colours, and the first of them that belongs to the colour map. */
const PALETTE = 41, PALETTE_END = PALETTE + 3 * 256, FIRST_LEVEL = 16, LEVELS = 256 - FIRST_LEVEL;

const numbers = (text) => text.split(" ").map(Number);

function crc32(bytes) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

/** The source of a map in which each level has the colour that its value has in the legend. */
function recoloured(image, legend) {
  const [prefix, data] = image.src.split(",");
  const head = 4 * Math.ceil((PALETTE_END + 4) / 3);
  const bytes = Uint8Array.from(atob(data.slice(0, head)), (letter) => letter.charCodeAt(0));
  const colours = bytes.slice(PALETTE + 3 * FIRST_LEVEL, PALETTE_END);
  const [least, most] = numbers(image.dataset.range);
  const [low, high] = numbers(legend.dataset.range);
  for (let level = 0; level < LEVELS; level++) {
    const value = least + ((level + 0.5) / LEVELS) * (most - least);
    const common = Math.max(0, Math.min(LEVELS - 1, Math.floor((LEVELS * (value - low)) / (high - low))));
    bytes.set(colours.subarray(3 * common, 3 * common + 3), PALETTE + 3 * (FIRST_LEVEL + level));
  }
  new DataView(bytes.buffer).setInt32(PALETTE_END, crc32(bytes.subarray(PALETTE - 4, PALETTE_END)));
  return `${prefix},${btoa(String.fromCharCode(...bytes))}${data.slice(head)}`;
}

const loaded = (source) =>
  new Promise((resolve) => {
    const image = new Image();
    image.onload = () => resolve(image);
    image.src = source;
  });

/** An element that shows a picture in the range that is common to all times. */
async function inFixedRange(image) {
  const legend = document.getElementById(image.dataset.legend);
  if (!legend) return Object.assign(await loaded(image.dataset.fixed ?? image.src), { alt: image.alt });
  const [map, bar] = await Promise.all([loaded(recoloured(image, legend)), loaded(legend.src)]);
  const [left, top] = numbers(legend.dataset.corner);
  const canvas = Object.assign(document.createElement("canvas"), { width: bar.width, height: bar.height });
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", image.alt);
  const pen = canvas.getContext("2d");
  pen.drawImage(map, 0, 0);
  pen.drawImage(bar, left, top, bar.width - left, bar.height - top, left, top, bar.width - left, bar.height - top);
  return canvas;
}

function addRangeSwitch(box) {
  const own = frames.map((frame) => [...frame.children]);
  let fixed = null;

  async function update() {
    if (box.checked) fixed ??= Promise.all(own.map((images) => Promise.all(images.map(inFixedRange))));
    const ready = await fixed;
    frames.forEach((frame, i) => frame.replaceChildren(...(box.checked && ready ? ready : own)[i]));
  }

  box.addEventListener("change", update);
  // A browser keeps the box ticked when the page is loaded again.
  addEventListener("pageshow", update);
}

function addPlayer() {
  const cursors = [...document.querySelectorAll(".charts > svg")].map(addCursor);
  const button = document.getElementById("play");
  let timer = null;

  function show(index) {
    slider.value = index;
    frames.forEach((frame, i) => (frame.hidden = i !== index));
    document.getElementById("time").textContent = frames[index].dataset.label;
    cursors.forEach((move) => move(Number(frames[index].dataset.time)));
  }

  function pause() {
    clearInterval(timer);
    timer = null;
    button.textContent = "Play";
  }

  function play() {
    button.textContent = "Pause";
    timer = setInterval(() => {
      show((slider.valueAsNumber + 1) % frames.length);
      if (slider.valueAsNumber === frames.length - 1) pause();
    }, Math.min(500, 8000 / frames.length));
  }

  slider.addEventListener("input", () => show(slider.valueAsNumber));
  button.addEventListener("click", () => (timer === null ? play() : pause()));
  show(frames.length - 1);
}

if (slider) addPlayer();
if (rangeSwitch) addRangeSwitch(rangeSwitch);
