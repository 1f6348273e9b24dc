/** Policies, their controls and conditions, and the interface that checks implement. */
@NullMarked
package dev.tollgate.policy;

import org.jspecify.annotations.NullMarked;
