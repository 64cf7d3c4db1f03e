import { ModelError } from "../../errors.js";
import { readGmsh } from "./gmsh.js";
import type { MeshFile, OpenedMesh } from "./mesh-file.js";
import { readNastran } from "./nastran.js";
import { checkFileSize, decodeText, wideEncoding } from "./text.js";

/** How much of a file is searched for signs of its format. */
const SNIFF_BYTES = 65_536;
const GMSH_SIGN = /^[^\S\r\n]*\$(MeshFormat|NOD)[^\S\r\n]*$/im;
const NASTRAN_SIGN = /^ *(BEGIN +BULK|CEND *$|(GRID|CTRIA[36]|CQUAD[48])\*?[ \t]*[ \t,] *\d)/im;
const NASTRAN_EXTENSION = /\.(bdf|nas|nastran|dat|blk|bulk|fem|inc)$/i;

/**
 * Reads a Gmsh mesh (2.2 or 4.1, ASCII or binary) or NASTRAN bulk data. The content decides which; failing that, the
 * extension of `fileName`.
 *
 * @throws ModelError with the file's name, the line or byte, and the cause.
 */
export function openMesh(bytes: Uint8Array, fileName: string): OpenedMesh {
  checkFileSize(bytes, fileName);
  const wide = wideEncoding(bytes);
  const start = new TextDecoder(wide ?? "utf-8").decode(bytes.subarray(0, SNIFF_BYTES));
  const fail = (reason: string): never => {
    throw new ModelError("invalid-file", fileName, reason);
  };
  const gmsh = (): OpenedMesh =>
    readGmsh(wide ? new TextEncoder().encode(decodeText(bytes, fileName)) : bytes, fileName);
  const nastran = (): OpenedMesh => readNastran(decodeText(bytes, fileName), fileName);

  if (bytes.length <= SNIFF_BYTES && start.trim() === "") fail("the file is empty");
  if (GMSH_SIGN.test(start)) return gmsh();
  if (NASTRAN_SIGN.test(start)) return nastran();
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) fail("the file is compressed with gzip; unpack it");
  if (/\.msh[24]?$/i.test(fileName)) return gmsh();
  if (NASTRAN_EXTENSION.test(fileName)) return nastran();
  if (/\.geo$/i.test(fileName)) fail("this is a Gmsh script, not a mesh; mesh it with gmsh -2");
  return fail("this is neither a Gmsh mesh (.msh) nor NASTRAN bulk data (.bdf, .nas, .dat)");
}

/** The same, for a plate. */
export const readMesh = (bytes: Uint8Array, fileName: string): MeshFile => openMesh(bytes, fileName).asPlate();
