/* Formulas as MathML that bioLQM, and so GINsim, reads rightly.
 *
 * Its reader keeps a term's level in the leaves of a diagram. A <not> loses that level, and so may
 * an <and> or <or> of more than two operands. So negations go down to the comparisons, and long
 * chains become balanced trees. */
#ifndef SSAT_FORMATS_MATHML_WRITE_H
#define SSAT_FORMATS_MATHML_WRITE_H

#include "convert/formats/printer.h"

/* Returns whether it wrote arithmetic, which bioLQM refuses. */
bool ssat_print_mathml(ssat_printer *printer, ssat_formula formula);

#endif
