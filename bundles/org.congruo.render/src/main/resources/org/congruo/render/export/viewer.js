// The 3-D viewer of an exported web page. It rasterises the points into a z-buffer in software, so
// it needs no WebGL.
'use strict';
(async () => {
  const FOCAL_LENGTH = 1.3; // as a multiple of the canvas's longer edge
  const DRAFT_POINTS = 160000;
  const byId = id => document.getElementById(id);
  const canvas = byId('view');
  const pen = canvas.getContext('2d');
  const numbers = text => text.split(' ').map(Number);
  const origin = numbers(canvas.dataset.origin);
  const step = Number(canvas.dataset.step);
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

  // Each column is stored as its length, then the lowest byte of every value, then the next byte of
  // every value, and so on.
  const packed = Uint8Array.from(atob(byId('data').textContent), letter => letter.charCodeAt(0));
  const bytes = new Uint8Array(await new Response(
      new Blob([packed]).stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer());
  let cursor = 0;
  const ints = () => {
    const count = new DataView(bytes.buffer).getInt32(cursor);
    const values = new Int32Array(count);
    cursor += 4;
    for (let shift = 0; shift < 32; shift += 8) {
      for (let i = 0; i < count; i++) values[i] |= bytes[cursor++] << shift;
    }
    return values;
  };
  const floats = () => new Float32Array(ints().buffer);
  const patches = {kind: ints(), sense: ints(), distance: floats(), lod: floats()};
  const readEpoch = () => ({x: ints(), y: ints(), z: ints(), gap: floats(), patch: ints()});
  const epochs = {after: readEpoch(), before: readEpoch()};
  const classes = [...byId('classes').children].map(item => ({
    name: item.textContent, rgb: Number(item.dataset.rgb), hatched: item.dataset.hatched === 'true',
  }));
  const uncompared = classes[classes.length - 1];
  const classOf = patch => patch < 0 ? uncompared : classes[patches.kind[patch]];
  const lines = [...byId('lines').children].map(item => ({
    label: item.textContent, colour: item.dataset.colour, corners: numbers(item.dataset.corners),
  }));

  const size = numbers(canvas.dataset.size);
  const [homeAzimuth, homeTilt] = numbers(canvas.dataset.side);
  const camera = {};
  let frame = null;
  let picked = null;
  let resting = 0;
  let pending = false;

  function axes() {
    const [s, c] = [Math.sin(camera.azimuth), Math.cos(camera.azimuth)];
    const [up, level] = [Math.sin(camera.tilt), Math.cos(camera.tilt)];
    return {right: [-c, s, 0], up: [-s * up, -c * up, level], near: [s * level, c * level, up]};
  }

  function lookFrom(azimuth, tilt) {
    Object.assign(camera, {azimuth, tilt, target: size.map(edge => edge / 2)});
    const {right, up, near} = axes();
    const {x, y, z} = epochs.after;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    const focal = FOCAL_LENGTH * Math.max(width, height);
    const needed = [];
    for (let i = 0; i < Math.min(x.length, 4000); i++) {
      const lever = [x[i], y[i], z[i]].map((value, k) => value - camera.target[k]);
      needed.push(dot(lever, near) + 2.2 * focal *
          Math.max(Math.abs(dot(lever, right)) / width, Math.abs(dot(lever, up)) / height));
    }
    needed.sort((a, b) => a - b);
    camera.distance = Math.max(1, needed[Math.floor(0.997 * needed.length)]);
    moved();
  }

  function splatAll(width, height, draft) {
    const epoch = epochs[document.querySelector('[name=epoch]:checked').value];
    const {x, y, z, gap} = epoch;
    const {right, up, near} = axes();
    const focal = FOCAL_LENGTH * Math.max(width, height);
    const count = draft ? Math.min(DRAFT_POINTS, x.length) : x.length;
    const growth = Math.sqrt(x.length / count);
    const box = [...byId('clip').querySelectorAll('input')]
        .map((slider, i) => slider.value / 1000 * size[i >> 1]);
    const depths = new Float32Array(width * height);
    const points = new Int32Array(width * height).fill(-1);
    const [tx, ty, tz] = camera.target;
    let sizes = 0;
    let drawn = 0;
    for (let i = 0; i < count; i++) {
      if (x[i] < box[0] || x[i] > box[1] || y[i] < box[2] || y[i] > box[3] ||
          z[i] < box[4] || z[i] > box[5]) continue;
      const a = x[i] - tx, b = y[i] - ty, c = z[i] - tz;
      const depth = camera.distance - a * near[0] - b * near[1] - c * near[2];
      if (depth < 0.02 * camera.distance) continue;
      const scale = focal / depth;
      const edge = Math.min(40, 1 + Math.floor(gap[i] * growth * scale));
      const left = Math.round(width / 2 + (a * right[0] + b * right[1]) * scale - edge / 2);
      const top = Math.round(height / 2 - (a * up[0] + b * up[1] + c * up[2]) * scale - edge / 2);
      if (left >= width || top >= height || left + edge <= 0 || top + edge <= 0) continue;
      for (let row = Math.max(0, top); row < Math.min(height, top + edge); row++) {
        const end = row * width + Math.min(width, left + edge);
        for (let at = row * width + Math.max(0, left); at < end; at++) {
          if (points[at] < 0 || depth < depths[at]) {
            depths[at] = depth;
            points[at] = i;
          }
        }
      }
      sizes += edge;
      drawn++;
    }
    return {epoch, width, height, focal, depths, points, grain: sizes / Math.max(1, drawn)};
  }

  // Shades the points from the z-buffer alone, by hillshading from the upper left and eye-dome
  // lighting.
  function shade({epoch, width, height, focal, depths, points, grain}, density) {
    const image = new ImageData(width, height);
    const reach = Math.max(1, Math.round(0.6 * grain));
    const down = reach * width;
    const coloured = byId('coloured').checked;
    const stripe = Math.max(3, Math.round(6 * density));
    for (let at = 0; at < points.length; at++) {
      if (points[at] < 0) continue;
      const own = depths[at];
      const column = at % width;
      const scale = focal / (2 * reach * own);
      const left = column >= reach && points[at - reach] >= 0 ? own - depths[at - reach] : 0;
      const right = column + reach < width && points[at + reach] >= 0 ? own - depths[at + reach] : 0;
      const above = at >= down && points[at - down] >= 0 ? own - depths[at - down] : 0;
      const below = at + down < points.length && points[at + down] >= 0 ? own - depths[at + down] : 0;
      const across = Math.max(-2, Math.min(2, (right - left) * scale));
      const upward = Math.max(-2, Math.min(2, (above - below) * scale));
      const direct = (1 + 0.62 * across - 0.78 * upward) / Math.sqrt(1 + across * across + upward * upward);
      const edges = Math.max(0, (left + right) * scale - 0.6) + Math.max(0, (above + below) * scale - 0.6);
      const light = Math.max(0.4, Math.min(1.14, (0.42 + 0.58 * direct) / (1 + 0.12 * edges)));
      const kind = coloured ? classOf(epoch.patch[points[at]]) : uncompared;
      const paper = kind.hatched && (column + (at - column) / width) % stripe >= stripe / 3;
      const rgb = paper ? 0xFFFFFF : kind.rgb;
      image.data[4 * at] = (rgb >> 16) * light;
      image.data[4 * at + 1] = (rgb >> 8 & 255) * light;
      image.data[4 * at + 2] = (rgb & 255) * light;
      image.data[4 * at + 3] = 255;
    }
    return image;
  }

  function project(place) {
    const {right, up, near} = axes();
    const lever = place.map((value, k) => value - camera.target[k]);
    const scale = frame.focal / (camera.distance - dot(lever, near));
    return scale > 0 ? [frame.width / 2 + dot(lever, right) * scale, frame.height / 2 - dot(lever, up) * scale] : null;
  }

  function annotate(density) {
    const write = (text, x, y) => {
      pen.strokeStyle = '#fff';
      pen.lineWidth = 4 * density;
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
    };
    pen.font = `bold ${13 * density}px sans-serif`;
    pen.fillStyle = '#222';
    pen.lineJoin = 'round';
    for (const {label, colour, corners} of byId('outlined').checked ? lines : []) {
      const path = Array.from({length: corners.length / 3}, (_, i) => project(corners.slice(3 * i, 3 * i + 3)));
      if (path.includes(null)) continue;
      pen.beginPath();
      path.forEach(corner => pen.lineTo(...corner));
      pen.strokeStyle = colour;
      pen.lineWidth = 1.4 * density;
      pen.stroke();
      if (label) write(label, ...path[0]);
    }
    const mark = picked && project(picked);
    if (mark) write('+', mark[0] - 5 * density, mark[1] + 4 * density);
    const [x, y] = [frame.width - 70 * density, frame.height - 70 * density];
    const wanted = 60 * density * camera.distance * step / frame.focal;
    const decade = 10 ** Math.floor(Math.log10(wanted));
    const metres = [5, 2, 1].find(factor => factor * decade <= wanted) * decade;
    const bar = 60 * density * metres / wanted;
    pen.fillRect(x - bar / 2, y + 42 * density, bar, 3 * density);
    write(`${Number(metres.toPrecision(1))} m`, x - bar / 2, y + 60 * density);
    const north = [Math.sin(camera.azimuth), Math.cos(camera.azimuth)].map(part => 20 * density * part);
    pen.beginPath();
    pen.lineTo(x - north[0] / 2, y - north[1] / 2);
    pen.lineTo(x + north[0] / 2, y + north[1] / 2);
    pen.strokeStyle = '#222';
    pen.lineWidth = 2 * density;
    pen.stroke();
    write('N', x + north[0] - 5 * density, y + north[1] + 5 * density);
  }

  function draw(draft) {
    const density = draft ? 0.6 : Math.min(1.5, devicePixelRatio);
    canvas.width = Math.max(1, canvas.clientWidth * density);
    canvas.height = Math.max(1, canvas.clientHeight * density);
    frame = splatAll(canvas.width, canvas.height, draft);
    pen.putImageData(shade(frame, density), 0, 0);
    annotate(density);
    canvas.dataset.drawn = draft ? 'draft' : 'full';
  }

  function moved() {
    clearTimeout(resting);
    resting = setTimeout(() => draw(false), 180);
    if (!pending) {
      pending = true;
      requestAnimationFrame(() => {
        pending = false;
        draw(true);
        clearTimeout(resting);
        resting = setTimeout(() => draw(false), 180);
      });
    }
  }

  function pointUnder(event) {
    const density = frame.width / canvas.clientWidth;
    const [column, row] = [event.offsetX, event.offsetY].map(value => Math.floor(value * density));
    const point = [0, 1, -1, frame.width, -frame.width, 2, -2]
        .map(aside => frame.points[row * frame.width + column + aside]).find(found => found >= 0);
    const {x, y, z, patch} = frame.epoch;
    return point === undefined ? null : {place: [x[point], y[point], z[point]], patch: patch[point]};
  }

  function pick(event) {
    const found = pointUnder(event);
    const length = metres => metres < 0.1 ? `${(1000 * metres).toPrecision(3)} mm` : `${metres.toFixed(3)} m`;
    const said = [];
    if (found) {
      const distance = patches.distance[found.patch];
      said.push(classOf(found.patch).name);
      if (Number.isFinite(distance)) {
        const words = canvas.dataset.senses.split(' ');
        const per = canvas.dataset.per;
        said.push(`Distance: ${length(Math.abs(distance))}${per} ${words[2 * patches.sense[found.patch] + (distance < 0)]}`,
            `Level of detection: ${length(patches.lod[found.patch])}${per}`);
      }
      said.push(`At ${found.place.map((value, k) => (origin[k] + step * value).toFixed(2)).join(', ')}`);
    }
    picked = found && found.place;
    byId('picked').textContent = said.join('\n');
    draw(false);
  }

  function turn(right, down) {
    camera.azimuth += right / 200;
    camera.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, camera.tilt + down / 200));
    moved();
  }

  function pan(across, down) {
    const {right, up} = axes();
    const scale = camera.distance / FOCAL_LENGTH / Math.max(canvas.clientWidth, canvas.clientHeight);
    camera.target = camera.target.map((value, k) => value + scale * (down * up[k] - across * right[k]));
    moved();
  }

  function zoom(factor, towards = camera.target) {
    camera.distance /= factor;
    camera.target = camera.target.map((value, k) => towards[k] + (value - towards[k]) / factor);
    moved();
  }

  const fingers = new Map();
  let dragged = 0;
  canvas.onpointerdown = event => {
    fingers.set(event.pointerId, event);
    dragged = 0;
    canvas.setPointerCapture(event.pointerId);
  };
  canvas.onpointermove = event => {
    const last = fingers.get(event.pointerId);
    if (!last) return;
    const [across, down] = [event.clientX - last.clientX, event.clientY - last.clientY];
    const other = [...fingers.values()].find(finger => finger !== last);
    fingers.set(event.pointerId, event);
    dragged += Math.abs(across) + Math.abs(down);
    if (other) {
      const apart = one => Math.max(1, Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY));
      zoom(apart(event) / apart(last));
      pan(across / 2, down / 2);
    } else {
      (event.shiftKey || event.buttons > 1 ? pan : turn)(across, down);
    }
  };
  canvas.onpointerup = canvas.onpointercancel = event => fingers.delete(event.pointerId);
  canvas.onclick = event => dragged < 4 && pick(event);
  canvas.oncontextmenu = event => event.preventDefault();
  canvas.addEventListener('wheel', event => {
    event.preventDefault();
    zoom(event.deltaY < 0 ? 1.25 : 0.8, pointUnder(event)?.place);
  }, {passive: false});
  canvas.onkeydown = event => {
    const arrow = {ArrowLeft: [-20, 0], ArrowRight: [20, 0], ArrowUp: [0, -20], ArrowDown: [0, 20]}[event.key];
    const factor = {'+': 1.25, '=': 1.25, '-': 0.8}[event.key];
    if (arrow) (event.shiftKey ? pan : turn)(...arrow);
    if (factor) zoom(factor);
    if (arrow || factor) event.preventDefault();
  };
  byId('tools').oninput = onresize = moved;
  byId('home').onclick = () => lookFrom(homeAzimuth, homeTilt);
  byId('plan').onclick = () => lookFrom(Math.PI, Math.PI / 2);
  for (const row of document.querySelectorAll('[data-place]')) {
    row.onclick = () => {
      const [x, y, z, reach] = numbers(row.dataset.place);
      Object.assign(camera, {target: [x, y, z], distance: 6 * reach});
      moved();
    };
  }
  byId('help').textContent = 'Drag to turn, with Shift to move. Scroll to zoom. Click for figures.';
  lookFrom(homeAzimuth, homeTilt);
  draw(false);
})().catch(error => {
  document.getElementById('help').textContent = `This browser cannot show the view: ${error}`;
});
