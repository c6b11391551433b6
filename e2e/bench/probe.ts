/** Runs in the page before the app, and watches the browser's own interfaces. The app has no hooks for this. */
export function installProbe() {
  const probe = {
    clears: 0,
    draws: 0,
    gpuObjects: 0,
    times: {},
    longestTask: 0,
    writes: [],
    onDraw: null,
    onClear: null,
    textures: new WeakMap(),
  };
  window.probe = probe;
  const watch = (prototype, name, after) => {
    const original = prototype[name];
    prototype[name] = function (...args) {
      const result = original.apply(this, args);
      after(this, args, result);
      return result;
    };
  };
  const gl = WebGL2RenderingContext.prototype;
  watch(gl, "clear", () => {
    probe.clears++;
    probe.onClear?.();
  });
  watch(gl, "drawArrays", () => {
    probe.draws++;
    probe.onDraw?.();
  });
  watch(gl, "texSubImage2D", (context, args) =>
    probe.textures.set(context.getParameter(context.TEXTURE_BINDING_2D), args[8]),
  );
  for (const kind of ["Buffer", "Texture", "VertexArray"]) {
    watch(gl, `create${kind}`, () => probe.gpuObjects++);
    watch(gl, `delete${kind}`, () => probe.gpuObjects--);
  }
  watch(Worker.prototype, "postMessage", (worker) => {
    probe.times.asked = performance.now();
    worker.addEventListener("message", () => (probe.times.read = performance.now()), { once: true });
  });
  watch(IDBDatabase.prototype, "transaction", (_, __, transaction) => {
    const started = performance.now();
    transaction.addEventListener("complete", () => probe.writes.push(performance.now() - started));
  });
  addEventListener("drop", () => Object.assign(probe, { times: { dropped: performance.now() }, longestTask: 0 }), true);
  new MutationObserver(([{ target }]) => {
    if (!probe.times.read) return;
    if (Number(target.dataset.drawn) > 0) probe.times.firstPicture ??= performance.now();
    if (target.dataset.drawn === "1") probe.times.fullPicture ??= performance.now();
  }).observe(document, { subtree: true, attributeFilter: ["data-drawn"] });
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) probe.longestTask = Math.max(probe.longestTask, duration);
  }).observe({ type: "longtask" });

  /** The time that the page's handlers take for a pointer move, React's share included. */
  probe.movePointer = async (clientX, clientY, buttons = 0) => {
    const init = { clientX, clientY, buttons, bubbles: true, isPrimary: true, pointerId: 1, pointerType: "mouse" };
    return probe.send(new PointerEvent("pointermove", init));
  };
  probe.send = async (event) => {
    const target = document.querySelector("[role=application]");
    const started = performance.now();
    target.dispatchEvent(event);
    for (let i = 0; i < 4; i++) await null;
    return performance.now() - started;
  };
}

/**
 * Repeats the app's own draw calls for all the fluxels, and bare GL_LINES of the same fluxels through the same camera
 * into the same canvas, turn and turn about. Resolves after the app's next full picture. The bare lines are those of
 * the first race.
 */
export async function raceWideLines() {
  const { probe } = window;
  const canvas = document.querySelector("canvas[data-drawn]");
  const gl = canvas.getContext("webgl2");
  const UNITS = [gl.TEXTURE0, gl.TEXTURE1];

  function bindings() {
    const active = gl.getParameter(gl.ACTIVE_TEXTURE);
    const textures = UNITS.map((unit) => gl.activeTexture(unit) ?? gl.getParameter(gl.TEXTURE_BINDING_2D));
    gl.activeTexture(active);
    const [program, arrays] = [gl.CURRENT_PROGRAM, gl.VERTEX_ARRAY_BINDING].map((name) => gl.getParameter(name));
    return { active, textures, program, arrays };
  }

  function bind({ active, textures, program, arrays }) {
    for (const [i, unit] of UNITS.entries()) gl.activeTexture(unit) ?? gl.bindTexture(gl.TEXTURE_2D, textures[i]);
    gl.activeTexture(active);
    gl.useProgram(program);
    gl.bindVertexArray(arrays);
  }

  /** For each batch of fluxels in the next picture, its bindings and its pairs. Only fluxels have a ramp and an opacity. */
  async function watchPicture() {
    const batches = new Map();
    probe.onDraw = () => {
      const bound = bindings();
      if (!["ramp", "opacity"].every((name) => gl.getUniformLocation(bound.program, name))) return;
      const slot = gl.getAttribLocation(bound.program, "pair");
      gl.bindBuffer(gl.COPY_READ_BUFFER, gl.getVertexAttrib(slot, gl.VERTEX_ATTRIB_ARRAY_BUFFER_BINDING));
      const pairs = new Int32Array(gl.getBufferParameter(gl.COPY_READ_BUFFER, gl.BUFFER_SIZE) / 4);
      gl.getBufferSubData(gl.COPY_READ_BUFFER, 0, pairs);
      batches.set(bound.arrays, { ...bound, pairs });
    };
    probe.onClear = () => batches.clear();
    while (batches.size === 0 || canvas.dataset.drawn !== "1") await new Promise(requestAnimationFrame);
    Object.assign(probe, { onDraw: null, onClear: null });
    return [...batches.values()];
  }

  function bareProgram(wide) {
    const bare = gl.createProgram();
    const sources = [
      [
        gl.VERTEX_SHADER,
        "uniform mat4 projectionMatrix, modelViewMatrix; attribute vec3 point; void main() { gl_Position = projectionMatrix * (modelViewMatrix * vec4(point, 1.0)); }",
      ],
      [gl.FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1.0); }"],
    ];
    for (const [type, source] of sources) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(bare, shader);
    }
    gl.linkProgram(bare);
    gl.useProgram(bare);
    for (const name of ["projectionMatrix", "modelViewMatrix"]) {
      gl.uniformMatrix4fv(
        gl.getUniformLocation(bare, name),
        false,
        gl.getUniform(wide, gl.getUniformLocation(wide, name)),
      );
    }
    return bare;
  }

  function bareArrays(points, ends) {
    const arrays = gl.createVertexArray();
    gl.bindVertexArray(arrays);
    for (const [target, data] of [
      [gl.ARRAY_BUFFER, points],
      [gl.ELEMENT_ARRAY_BUFFER, ends],
    ]) {
      gl.bindBuffer(target, gl.createBuffer());
      gl.bufferData(target, data, gl.STATIC_DRAW);
    }
    gl.enableVertexAttribArray(0);
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 16, 0);
    return arrays;
  }

  function frame(blending, draw) {
    const started = performance.now();
    gl[blending ? "enable" : "disable"](gl.BLEND);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    draw();
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    return performance.now() - started;
  }

  const batches = await watchPicture();
  const [wide, before] = [batches[0], bindings()];
  probe.ends ??= new Uint32Array(batches.flatMap(({ pairs }) => [...pairs.filter((_, i) => i % 6 < 2)]));
  const { ends } = probe;
  const points = probe.textures.get(
    wide.textures[gl.getUniform(wide.program, gl.getUniformLocation(wide.program, "points"))],
  );
  const bare = { ...wide, program: bareProgram(wide.program), arrays: bareArrays(points, ends) };
  const rounds = Array.from({ length: 15 }, () => ({
    bare: frame(false, () => bind(bare) ?? gl.drawElements(gl.LINES, ends.length, gl.UNSIGNED_INT, 0)),
    wide: frame(true, () => {
      for (const batch of batches) bind(batch) ?? gl.drawArrays(gl.TRIANGLES, 0, batch.pairs.length / 2);
    }),
  }));
  bind(before);
  const drawn = batches.reduce((sum, { pairs }) => sum + pairs.length / 6, 0);
  return { rounds, fluxels: ends.length / 2, drawn, error: gl.getError() };
}
