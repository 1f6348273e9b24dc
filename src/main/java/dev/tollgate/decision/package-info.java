/** What callers get back: decisions, errors and their JSON form. */
@NullMarked
package dev.tollgate.decision;

import org.jspecify.annotations.NullMarked;
