// What Walkbench refuses. docs/formats.md states the same figures.

/** Of text, after decompression. Offsets into it then fit in 32 bits. */
export const MAX_BYTES = 2_000_000_000;
/** How many times its size a compressed file may expand to, once past `ANY_EXPANSION_BYTES`. */
export const MAX_EXPANSION = 1000;
export const ANY_EXPANSION_BYTES = 20_000_000;
export const MAX_VARIABLES = 100_000_000;
export const MAX_DIGITS = 1000;

// LP and MPS files are held as objects, which take far more memory than the other formats' arrays.
export const MAX_PROGRAM_BYTES = 250_000_000;
/** Of rows, and of variables. */
export const MAX_PROGRAM_ITEMS = 1_000_000;
/** As written, and also once integers are written in binary digits and helper variables are replaced. */
export const MAX_PROGRAM_TERMS = 10_000_000;
