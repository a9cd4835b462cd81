import { InputError } from "../base/errors";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  ENOTDIR: "no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EBUSY: "another program has it open",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would pass the system's size limit",
};

/** A failure of the file system in the user's words. */
export function fileError(verb: "read" | "write", path: string, error: unknown): InputError {
  const { code = "", syscall, message } = error as NodeJS.ErrnoException;
  // This is how Windows refuses to replace a file that is open, as in Excel.
  const cause = code === "EPERM" && syscall === "rename" ? `${CAUSES.EPERM}, or ${CAUSES.EBUSY}` : CAUSES[code];
  return new InputError(`cannot ${verb} ${path}: ${cause ?? message}`, { cause: error });
}
