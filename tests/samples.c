/* What the contract suite runs on. It fails for a class that has no sample here. */

#include "support.h"

const char *const sample_sets[] = {
  "sobol(dim=1, n=1)",
  "sobol(dim=1, n=2)",
  "sobol(dim=5)",
  "sobol(dim=300, n=1000, order=natural)",
  "sobol(dim=7, n=512, digits=20, rows=12, reflected=true, directions=lemieux)",
  "digital_net(rows=3, columns=[[4, 2, 1], [4, 6, 5]])",
  "digital_sequence(matrices=[[[1, 0], [0, 1], [1, 1]]], digits=9)",
  "digital_net(base=6, matrices=[[[1, 0, 5], [0, 1, 2], [3, 3, 1]], [[1, 1, 1], [0, 5, 2], [0, 0, "
  "1]]])",
  "digital_net(base=9, ring=field, rows=2, columns=[[9, 1, 80], [13, 5, 44]], order=natural)",
  "digital_net(base=3, rows=2, columns=[[3, 1], [3, 4]], input_permutations=[[2, 0, 1]], "
  "output_permutations=[[[1, 0, 2], [0, 2, 1]]])",
  "rqmc(sobol(dim=3, n=2^40), lms_shift)",
  NULL,
};

const char *const sample_randomizations[] = {
  "none",
  "shift",
  "lms_shift",
  "matrix_scramble(kind=right)",
  "chain(shift, matrix_scramble(kind=i_binomial), shift)",
  NULL,
};
