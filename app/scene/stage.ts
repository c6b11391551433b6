import { createContext, use, useLayoutEffect } from "react";
import {
  type BufferGeometry,
  Camera,
  Color,
  type IUniform,
  type Material,
  Matrix4,
  type Mesh,
  type Scene,
  Vector2,
  Vector4,
  type WebGLRenderer,
  WebGLRenderTarget,
} from "three";
import type { Lens } from "../../src/figure/camera/lens.ts";
import { usePreferences } from "../store/page/preferences.ts";
import type { Palette } from "../store/page/theme.ts";
import { rig } from "./camera/camera.ts";
import type { PixelLength } from "./gpu/mark-list.ts";
import type { PointTexture } from "./gpu/point-texture.ts";

/** The solid surfaces are on this layer. They are drawn once, with a picture's first share of the marks. */
export const SURFACE_LAYER = 1;
/** How far the most distant lines fade into the ground. On white, fading soon makes them pale. */
const FADING = { onDark: 0.45, onLight: 0.22 };

/** Marks in shuffled order, so that any share of them is a fair sample. */
export interface Drawable {
  points: PointTexture;
  /** About how many there are. */
  marks: number;
  /** Readies the share from `from` to `to` for drawing. With a `pixelLength`, lines may be merged to suit it. */
  show: (lens: Lens, from: number, to: number, pixelLength: PixelLength | null) => void;
}

/** Work that must be done before the next picture. The page can handle input wherever it yields. */
type Chore = () => Iterator<void>;

export interface Shot {
  lens: Lens;
  /** The lens's projection matrix, or a crop of it to draw one tile of a larger picture. */
  projection: Matrix4;
  palette: Palette;
  /** Device pixels for each CSS pixel. */
  pixelScale: number;
  transparent?: boolean;
  showSelection: boolean;
}

/** What the things in one canvas share, and the drawing of them. */
export class Stage {
  readonly drawables = new Set<Drawable>();
  readonly uniforms = {
    halfViewport: { value: new Vector2() },
    pixelScale: { value: 1 },
    ground: { value: new Color() },
    guide: { value: new Vector4() },
    selection: { value: new Vector4() },
    /** Where distance begins to show, one over the depth that it takes, the strength of fading, and 1 if cues are on. */
    depthCue: { value: new Vector4() },
    /** One over the distance from the Sun around which far-reaching fluxons fade; 0 if none reach far. */
    outskirts: { value: 0 },
    motion: { value: new Matrix4() },
  } satisfies Record<string, IUniform>;
  /** Set while a figure borrows the canvas. */
  borrowed = false;
  /** Set from an edit until the camera next moves. Merging fluxels anew at each step of a drag would cost too much. */
  editing = false;
  /** Asks for the picture to be drawn anew. */
  redraw: () => void = () => {};
  private readonly chores = new Map<Chore, Iterator<void>>();
  /** The version of each material that the GPU was last given. */
  private readonly compiled = new WeakMap<Material, number>();
  /** It has the canvas's formats, so a software renderer builds the same code for it. */
  private readonly offstage = new WebGLRenderTarget(1, 1, { stencilBuffer: true });
  private readonly camera = Object.assign(new Camera(), { matrixWorldAutoUpdate: false });
  readonly renderer: WebGLRenderer;
  readonly scene: Scene;

  constructor(renderer: WebGLRenderer, scene: Scene) {
    this.renderer = renderer;
    this.scene = scene;
  }

  /** A chore that is waiting or half done starts again. */
  schedule(chore: Chore): void {
    this.chores.set(chore, chore());
    this.redraw();
  }

  cancel(chore: Chore): void {
    this.chores.delete(chore);
  }

  /** Works on the chores and then the uploads for about this long, and says whether all is done. */
  doChores(milliseconds: number): boolean {
    const deadline = performance.now() + milliseconds;
    for (const [chore, steps] of this.chores) {
      while (!steps.next().done) if (performance.now() > deadline) return false;
      this.chores.delete(chore);
    }
    for (const { points } of this.drawables) {
      while (points.uploadSome(this.renderer)) if (performance.now() > deadline) return false;
    }
    return true;
  }

  countMarks(): number {
    return [...this.drawables].reduce((sum, { marks }) => sum + marks, 0);
  }

  /** Draws a whole picture at once. */
  draw(shot: Shot): void {
    this.doChores(Infinity);
    this.arrange(shot, 0, 1, true);
    this.render();
  }

  /** Sets up the share from `from` to `to`, both within 0 to 1, to go over what the earlier shares left in the canvas. */
  arrange(shot: Shot, from: number, to: number, merging: boolean): void {
    const { renderer, camera } = this;
    const { lens } = shot;
    this.setUniforms(shot);
    camera.matrixWorldInverse.fromArray(lens.viewMatrix());
    camera.projectionMatrix.copy(shot.projection);
    if (from === 0) camera.layers.enable(SURFACE_LAYER);
    else camera.layers.disable(SURFACE_LAYER);
    const perDepth = 2 / (camera.projectionMatrix.elements[5] * renderer.domElement.height);
    const pixelLength: PixelLength = (center, radius) =>
      perDepth * (lens.isOrthographic ? lens.distance : lens.depthOf(center) - radius);
    for (const drawable of this.drawables) drawable.show(lens, from, to, merging && !this.editing ? pixelLength : null);
    renderer.setClearColor(shot.transparent ? 0 : shot.palette.ground, shot.transparent ? 0 : 1);
    renderer.autoClear = from === 0;
  }

  render(): void {
    // three asks about a shader when it first draws with it, and the answer would wait for every draw before that.
    for (const program of this.renderer.info.programs ?? []) program.getUniforms();
    this.renderer.render(this.scene, this.camera);
  }

  /**
   * Draws what is arranged where no one sees it. Without a GPU the page stands still while the canvas is drawn, and a
   * first draw with a new shader or a large new texture takes up to half a second. Off the canvas, it need not wait.
   */
  rehearse(): void {
    this.renderer.setRenderTarget(this.offstage);
    this.render();
    this.renderer.setRenderTarget(null);
  }

  /** Hands the GPU any shaders that are new, and says whether there were some. Drawing with them would wait for it. */
  startCompiling(): boolean {
    const { renderer, compiled } = this;
    const before = renderer.info.programs?.length;
    this.scene.traverseVisible((object) => {
      const { material } = object as Mesh<BufferGeometry, Material>;
      if (!material || compiled.get(material) === material.version) return;
      renderer.compile(object, this.camera, this.scene);
      compiled.set(material, material.version);
    });
    return renderer.info.programs?.length !== before;
  }

  /** Resolves once the GPU has drawn all that it was given. The page stays responsive meanwhile. */
  async finished(): Promise<void> {
    const gl = this.renderer.getContext() as WebGL2RenderingContext;
    const fence = gl.fenceSync(gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
    gl.flush();
    while (fence && gl.getSyncParameter(fence, gl.SYNC_STATUS) === gl.UNSIGNALED) {
      await new Promise((resume) => setTimeout(resume, 1));
    }
    gl.deleteSync(fence);
  }

  private setUniforms({ lens, palette, pixelScale, showSelection }: Shot): void {
    const { uniforms } = this;
    const channels = (css: string): [number, number, number] => new Color(css).toArray() as [number, number, number];
    this.renderer.getDrawingBufferSize(uniforms.halfViewport.value).divideScalar(2);
    uniforms.pixelScale.value = pixelScale;
    uniforms.ground.value.set(palette.ground);
    uniforms.guide.value.set(...channels(palette.guide), 1);
    uniforms.selection.value.set(...channels(palette.selection), showSelection ? 1 : 0);
    // Depths are in units of the distance to the pivot.
    const depth = Math.min((0.7 * rig.dataRadius) / lens.distance, 0.5);
    const isOn = usePreferences.getState().depthCue ? 1 : 0;
    const fading = uniforms.ground.value.g < 0.5 ? FADING.onDark : FADING.onLight;
    uniforms.depthCue.value.set(1 - 0.5 * depth, 1 / (1.5 * depth), isOn * fading, isOn);
    uniforms.outskirts.value = rig.coronaRadius ? isOn / Math.max(rig.coronaRadius, 0.28 * lens.distance) : 0;
  }
}

/** The stages on screen, left to right. */
export const stages: (Stage | undefined)[] = [];

export const StageContext = createContext<Stage | null>(null);

export function useStage(): Stage {
  const stage = use(StageContext);
  if (!stage) throw new Error("This belongs inside a pane.");
  return stage;
}

/** Has a chore done before the next picture, and again whenever it is replaced. */
export function useChore(chore: Chore): void {
  const stage = useStage();
  useLayoutEffect(() => {
    stage.schedule(chore);
    return () => stage.cancel(chore);
  }, [stage, chore]);
}
