/** How long work may take, and how it says that it could not finish. */
@NullMarked
package dev.tollgate.work;

import org.jspecify.annotations.NullMarked;
