/** Finds values in an event's JSON, and gives the event back with masks in their place. */
@NullMarked
package dev.tollgate.mask;

import org.jspecify.annotations.NullMarked;
