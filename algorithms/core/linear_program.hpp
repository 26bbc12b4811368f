#pragma once

#include <ClpFactorization.hpp>
#include <ClpSimplex.hpp>

namespace hyperpack {

/// CLP's simplex method, set up as every caller needs it. It prints nothing, and takes the numbers as they are scaled.
class LinearProgram : public ClpSimplex {
 public:
  LinearProgram() {
    setLogLevel(0);
    scaling(0);
    factorization()->setDenseThreshold(0);  // dense blocks would go to LAPACK, whose rounding varies by processor
  }
};

}  // namespace hyperpack
