// The errors whose messages are for the user. Any other error is a fault of ours.

/** A file that cannot be used, or a limit passed. The message is for the user, and names the file and the cause. */
export class InputError extends Error {}

/** A request that makes no sense, such as an unknown solver. The message is for the user. */
export class UsageError extends Error {}
