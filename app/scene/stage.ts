import { createContext, use } from "react";
import {
  Camera,
  Color,
  type IUniform,
  type Matrix4,
  type Mesh,
  type Points,
  type Scene,
  Vector2,
  Vector3,
  Vector4,
  type WebGLRenderer,
} from "three";
import { dot, subtract } from "../../src/arena/vector.ts";
import { usePreferences } from "../store/preferences.ts";
import type { Palette } from "../store/theme.ts";
import { isOrthographic, pivotDistance, rig, viewDirection } from "./camera/camera.ts";
import type { MarkList, PixelLength } from "./gpu/mark-list.ts";

/** Things on this layer can be drawn a share at a time; everything else is drawn with the first share. */
export const PROGRESSIVE_LAYER = 1;
const FOG_STRENGTH = 0.55;

/** Marks in shuffled order, so that any share of them is a fair sample. */
interface Progressive {
  object: Mesh | Points;
  list: MarkList;
  cornersPerItem: number;
  /** How many the picture in hand has. */
  items: number;
}

export interface Shot {
  projection: Matrix4;
  palette: Palette;
  /** Device pixels for each CSS pixel. */
  pixelScale: number;
  transparent?: boolean;
  showSelection: boolean;
}

/** What the things in one canvas share, and the drawing of them. */
export class Stage {
  readonly progressive = new Set<Progressive>();
  readonly uniforms = {
    halfViewport: { value: new Vector2() },
    pixelScale: { value: 1 },
    ground: { value: new Color() },
    guide: { value: new Vector4() },
    selection: { value: new Vector4() },
    fog: { value: new Vector3() },
  } satisfies Record<string, IUniform>;
  /** Set while a figure borrows the canvas. */
  borrowed = false;
  /** Set from an edit until the camera next moves. Merging fluxels anew at each step of a drag would cost too much. */
  editing = false;
  /** Asks for the picture to be drawn anew. */
  redraw: () => void = () => {};
  private readonly camera = new Camera();
  readonly renderer: WebGLRenderer;
  readonly scene: Scene;

  constructor(renderer: WebGLRenderer, scene: Scene) {
    this.renderer = renderer;
    this.scene = scene;
  }

  /** Chooses the detail for a new picture, and returns how many items it has. */
  plan({ projection }: Shot): number {
    const perDepth = 2 / (projection.elements[5] * this.renderer.domElement.height);
    const pixelLength: PixelLength = (center, radius) =>
      isOrthographic()
        ? perDepth
        : perDepth * (dot(subtract(center, rig.eye.position.toArray()), viewDirection()) - radius);
    let sum = 0;
    for (const marks of this.progressive) {
      const { geometry, items } = marks.list.levelFor(this.editing ? null : pixelLength);
      marks.object.geometry = geometry;
      marks.items = items;
      sum += items;
    }
    return sum;
  }

  /** Draws a whole picture at once. */
  draw(shot: Shot): void {
    this.plan(shot);
    this.drawShare(shot, 0, 1);
  }

  /** Draws the planned share from `from` to `to`, both within 0 to 1, over what the earlier shares left in the canvas. */
  drawShare(shot: Shot, from: number, to: number): void {
    const { renderer, camera } = this;
    this.setUniforms(shot);
    camera.position.copy(rig.eye.position);
    camera.quaternion.copy(rig.eye.quaternion);
    camera.projectionMatrix.copy(shot.projection);
    camera.layers.set(PROGRESSIVE_LAYER);
    if (from === 0) camera.layers.enable(0);
    for (const { object, items, cornersPerItem } of this.progressive) {
      const [start, end] = [Math.ceil(from * items), Math.ceil(to * items)];
      object.geometry.setDrawRange(start * cornersPerItem, (end - start) * cornersPerItem);
    }
    renderer.setClearColor(shot.transparent ? 0 : shot.palette.ground, shot.transparent ? 0 : 1);
    renderer.autoClear = from === 0;
    renderer.render(this.scene, camera);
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

  private setUniforms({ palette, pixelScale, showSelection }: Shot): void {
    const { uniforms } = this;
    const channels = (css: string): [number, number, number] => new Color(css).toArray() as [number, number, number];
    this.renderer.getDrawingBufferSize(uniforms.halfViewport.value).divideScalar(2);
    uniforms.pixelScale.value = pixelScale;
    uniforms.ground.value.set(palette.ground);
    uniforms.guide.value.set(...channels(palette.guide), 1);
    uniforms.selection.value.set(...channels(palette.selection), showSelection ? 1 : 0);
    const depth = Math.min(0.7 * rig.dataRadius, 0.5 * pivotDistance());
    const strength = usePreferences.getState().depthCue ? FOG_STRENGTH : 0;
    uniforms.fog.value.set(pivotDistance() - 0.5 * depth, 1 / (1.5 * depth), strength);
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
