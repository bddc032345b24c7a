/** Where the product stores things, with a way to turn that into text and back. */
export interface Medium {
  /** Makes an empty place, and gives its URL. */
  create(): Promise<string>;
  dump(url: string): Promise<string>;
  /** Fills an empty place from a file. It uses none of Shale's code, so it migrates nothing. */
  restore(url: string, file: string): Promise<void>;
  /** Deletes every place that it made. */
  close(): Promise<void>;
}
