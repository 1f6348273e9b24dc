/** What an operator keeps in the store: API keys and policies. */
@NullMarked
package dev.tollgate.admin;

import org.jspecify.annotations.NullMarked;
