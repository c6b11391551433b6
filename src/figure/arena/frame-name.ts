/** What a figure calls a file, or one frame of a file that has several. */
export function frameName(file: string, frame: number | null): string {
  return file.slice(file.search(/[^/\\]*$/)) + (frame ? `, frame ${frame}` : "");
}
