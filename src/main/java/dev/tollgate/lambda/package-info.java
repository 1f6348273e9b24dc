/** The Lambda function: translates between AWS's envelopes and the routes. */
@NullMarked
package dev.tollgate.lambda;

import org.jspecify.annotations.NullMarked;
