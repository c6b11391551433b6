import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_VERY_HIGH,
  WebMOutputFormat,
} from "mediabunny";

interface Video {
  ending: string;
  /** Adds what the canvas now holds. */
  addFrame: () => Promise<void>;
  finish: () => Promise<Blob>;
  cancel: () => Promise<void>;
}

/** MP4 where the browser can encode H.264, which slides play best; else WebM. */
export async function startVideo(canvas: HTMLCanvasElement, frameRate: number): Promise<Video> {
  const codec = await getFirstEncodableVideoCodec(["avc", "vp9", "vp8"], {
    width: canvas.width,
    height: canvas.height,
  });
  if (!codec) throw new Error("This browser cannot encode video of that size. On a plain http address, none can.");
  const format = codec === "avc" ? new Mp4OutputFormat() : new WebMOutputFormat();
  const output = new Output({ format, target: new BufferTarget() });
  const source = new CanvasSource(canvas, { codec, bitrate: QUALITY_VERY_HIGH });
  output.addVideoTrack(source, { frameRate });
  await output.start();
  let frames = 0;
  return {
    ending: format.fileExtension,
    addFrame: () => source.add(frames++ / frameRate, 1 / frameRate),
    cancel: () => output.cancel(),
    async finish() {
      await output.finalize();
      return new Blob([output.target.buffer ?? new ArrayBuffer()], { type: format.mimeType });
    },
  };
}
