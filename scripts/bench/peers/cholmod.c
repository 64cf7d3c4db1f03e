/*
 * Times CHOLMOD, with its default settings, on a matrix that scripts/bench/solver.ts wrote: the order and the number
 * of entries, then the rows, columns and values of the lower triangle, in the machine's own binary form.
 * Prints one line of JSON, with processor times in seconds.
 */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static int fail(const char *reason) {
  fprintf(stderr, "cholmod peer: %s\n", reason);
  return 1;
}

static double seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

int main(int argc, char **argv) {
  FILE *file = argc == 2 ? fopen(argv[1], "rb") : NULL;
  int header[2];
  if (!file || fread(header, sizeof(int), 2, file) != 2) return fail("cannot read the matrix file");
  size_t order = header[0], count = header[1];

  cholmod_common common;
  cholmod_start(&common);
  cholmod_triplet *entries = cholmod_allocate_triplet(order, order, count, -1, CHOLMOD_REAL, &common);
  if (!entries || fread(entries->i, sizeof(int), count, file) != count ||
      fread(entries->j, sizeof(int), count, file) != count || fread(entries->x, sizeof(double), count, file) != count)
    return fail("cannot read the entries");
  fclose(file);
  entries->nnz = count;
  cholmod_sparse *matrix = cholmod_triplet_to_sparse(entries, count, &common);
  cholmod_free_triplet(&entries, &common);

  double start = seconds();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double analysed = seconds();
  if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK)
    return fail("the factorisation failed");
  printf("{\"ordering\": %g, \"factorising\": %g, \"entries\": %.0f}\n", analysed - start, seconds() - analysed,
         common.lnz);

  cholmod_free_factor(&factor, &common);
  cholmod_free_sparse(&matrix, &common);
  cholmod_finish(&common);
  return 0;
}
