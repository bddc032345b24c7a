// The library reads a stream as fast as it arrives, and does not tell a server that a client has
// stopped listening. So a client names each call, and steers it with OPTIONS requests of its own.

/** On a call and on its control requests: a random name. A server that takes credit echoes it. */
export const CALL = "shale-call";

/** On a control request: how many bytes of the response's body have been read in all. */
export const READ = "shale-read";

/** On a control request: the call is cancelled. */
export const CANCEL = "shale-cancel";

/** How far a streamed response may run ahead of what has been read. */
export const WINDOW_BYTES: number = 1024 * 1024;
