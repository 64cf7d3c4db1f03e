import * as fs from "node:fs";
import { dirname, join, resolve } from "node:path";

/** A file that cannot be read or written. The message reads `path: reason`. */
export class FileError extends Error {
  override readonly name = "FileError";
}

/** Text, bytes, or text in pieces, for a file that one string cannot hold. */
export type Content = string | Uint8Array | Iterable<string>;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is a file, not a folder",
  EEXIST: "a part of its path is a file, not a folder",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
  ENAMETOOLONG: "its name is too long",
  ELOOP: "its links go round in a circle",
  EBUSY: "another program is using it",
  ERR_INVALID_ARG_VALUE: "that is not a valid name",
};

/** Runs `work`, and turns a failure of the system into a {@link FileError}. */
function attempt<T>(path: string, verb: "read" | "written", work: () => T): T {
  try {
    return work();
  } catch (error) {
    const { code = "", errno, message } = error as NodeJS.ErrnoException;
    if (errno === undefined && !Object.hasOwn(CAUSES, code)) throw error;
    throw new FileError(`${path}: cannot be ${verb}: ${CAUSES[code] ?? message}`);
  }
}

/** The bytes of a file or a pipe, which is refused past `limit` bytes. The path `-` stands for standard input. */
export function readBytes(path: string, limit: number): Uint8Array {
  return attempt(path, "read", () => {
    const file = path === "-" ? 0 : fs.openSync(path, "r");
    try {
      const { size } = fs.fstatSync(file);
      const pieces: Uint8Array[] = [];
      for (let total = 0; Math.max(size, total) <= limit;) {
        const piece = Buffer.allocUnsafe(Math.max(size - total, 65_536));
        const count = fs.readSync(file, piece);
        if (count === 0) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
        pieces.push(piece.subarray(0, count));
        total += count;
      }
      throw new FileError(`${path}: the file is past the limit of ${limit / 1e6} MB`);
    } finally {
      if (file !== 0) fs.closeSync(file);
    }
  });
}

/** Where writing to `path` lands: its absolute path, with every link followed. The file need not exist. */
export function destinationOf(path: string): string {
  const follow = (absolute: string): string => {
    if (fs.statSync(absolute, { throwIfNoEntry: false })) return fs.realpathSync.native(absolute);
    const folder = dirname(absolute);
    return folder === absolute ? absolute : join(follow(folder), absolute.slice(folder.length));
  };
  return attempt(path, "written", () => {
    const destination = follow(resolve(path));
    const existing = fs.statSync(destination, { throwIfNoEntry: false });
    if (/[\\/]$/.test(path) || existing?.isDirectory())
      throw new FileError(`${path}: cannot be written: it is a folder`);
    if (existing && !existing.isFile()) throw new FileError(`${path}: cannot be written: it is not a regular file`);
    if (existing) fs.accessSync(destination, fs.constants.W_OK);
    return destination;
  });
}

/**
 * Writes all of the files or none, and creates their folders. A reader sees a file's old content or its new one.
 *
 * @throws FileError with the path and the cause, after putting everything back as it was.
 */
export function writeAtomically(files: ReadonlyMap<string, Content>): void {
  const undo: (() => void)[] = [];
  const backups: string[] = [];
  try {
    const staged = [...files].map(([path, content]) => {
      const destination = destinationOf(path);
      return { path, destination, draft: attempt(path, "written", () => stage(destination, content, undo)) };
    });
    for (const { path, destination, draft } of staged) {
      attempt(path, "written", () => {
        const backup = fs.existsSync(destination) ? keepCopy(destination, undo) : undefined;
        fs.renameSync(draft, destination);
        undo.push(() => (backup ? fs.renameSync(backup, destination) : fs.rmSync(destination)));
        if (backup) backups.push(backup);
      });
    }
  } catch (error) {
    for (const step of undo.reverse()) step();
    throw error;
  }
  for (const backup of backups) fs.rmSync(backup);
}

/** A name in the same folder, since only there is renaming atomic. */
function scratchBeside(destination: string, undo: (() => void)[]): string {
  const scratch = join(dirname(destination), `.bellwright-${crypto.randomUUID()}.tmp`);
  undo.push(() => fs.existsSync(scratch) && fs.rmSync(scratch));
  return scratch;
}

function stage(destination: string, content: Content, undo: (() => void)[]): string {
  createFolder(dirname(destination), undo);
  const draft = scratchBeside(destination, undo);
  const file = fs.openSync(draft, "wx");
  try {
    const whole = typeof content === "string" || content instanceof Uint8Array;
    for (const piece of whole ? [content] : content) fs.writeFileSync(file, piece);
    const existing = fs.statSync(destination, { throwIfNoEntry: false });
    if (existing) fs.fchmodSync(file, existing.mode);
  } finally {
    fs.closeSync(file);
  }
  return draft;
}

function createFolder(folder: string, undo: (() => void)[]): void {
  if (fs.existsSync(folder) || dirname(folder) === folder) return;
  createFolder(dirname(folder), undo);
  fs.mkdirSync(folder, { recursive: true });
  undo.push(() => fs.readdirSync(folder).length === 0 && fs.rmdirSync(folder));
}

function keepCopy(destination: string, undo: (() => void)[]): string {
  const backup = scratchBeside(destination, undo);
  try {
    fs.linkSync(destination, backup);
  } catch {
    // Some file systems have no hard links.
    fs.copyFileSync(destination, backup);
  }
  return backup;
}
