/** A request that is not carried out. The message is meant for the user, and is the body of the answer. */
export class Refusal extends Error {
  override name = "Refusal";
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }
}

export const noSuchFile = (): Refusal => new Refusal(404, "There is no such file.");
export const tooLarge = (): Refusal => new Refusal(413, "The file is larger than the limit.");
