/** Ends a command with an exit code of its choice. With no message, nothing is printed. */
export class Exit extends Error {
  readonly code: number;

  constructor(code: number, message = "") {
    super(message);
    this.code = code;
  }
}
