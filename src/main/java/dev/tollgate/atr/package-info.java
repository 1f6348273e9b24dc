/**
 * Agent Threat Rules: reading them, compiling them, and applying them as their reference engine
 * does.
 */
@NullMarked
package dev.tollgate.atr;

import org.jspecify.annotations.NullMarked;
