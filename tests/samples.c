/* What the contract suite runs on. It fails for a class that has no sample here. */

#include "support.h"

#define F2W "w=4, r=3, modulus=12, step=13, coefficients=[3, 8, 5], powers=[2, 1, 0]"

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
  "digital_sequence(base=5, rows=2, columns=[[5, 6], [9, 1]], n=25, reflected=true)",
  "faure(dim=1, n=2)",
  "faure(dim=3)",
  "faure(dim=18, n=19^3, order=natural, rows=4, digits=6)",
  "faure(dim=2, base=32771)",
  "faure(dim=5, base=8, n=100)",
  "niederreiter(dim=9)",
  "niederreiter(dim=4, base=9)",
  "polynomial_lattice(modulus=1033, a=77, dim=6)",
  "f2w_net_lfsr(" F2W ", dim=5)",
  "f2w_net_poly_lcg(" F2W ", dim=4)",
  "halton(dim=1, n=1)",
  "halton(dim=7)",
  "halton(dim=200, n=5000, permutation=faure)",
  "halton(multipliers=[1, 2, 3], start=[0.1, 0.2, 0.3], n=2)",
  "hammersley(dim=1, n=2)",
  "hammersley(dim=5, n=1000, permutation=optimal)",
  "lattice(n=1, vector=[1])",
  "lattice(n=1021, vector=[1, 374, 428, 453, 240])",
  "lattice(n=3^30, vector=[1, 77777777777], order=radical_inverse)",
  "korobov(n=2^12, a=1487, order=radical_inverse)",
  "korobov(n=2, a=1, dim=1)",
  "korobov_sequence(base=3, a=4321, dim=6)",
  "lattice_rule(generators=[[1, 3, 5], [0, 1, 2]], orders=[40, 6])",
  "lcg(n=1001, a=12)",
  "lcg(n=1, a=1)",
  "lfsr(steps=[1, 2], polynomials=[[4, 1, 0], [5, 2, 0]])",
  "f2w_lfsr(" F2W ", digits=31)",
  "f2w_poly_lcg(" F2W ", dim=3)",
  "rqmc(sobol(dim=3, n=2^40), lms_shift)",
  NULL,
};

const char *const sample_randomizations[] = {
  "none",
  "shift",
  "lms_shift",
  "sms_shift",
  "random_start",
  "matrix_scramble(kind=right)",
  "matrix_scramble(kind=i_binomial, variant=optimal)",
  "chain(shift, shift)",
  "chain(shift, matrix_scramble(kind=i_binomial), shift)",
  NULL,
};
