package dev.tollgate.atr;

import java.util.List;

/** A rule that fired, and all that speaks for it. The first piece is what a finding shows. */
public record Threat(Rule rule, List<Evidence> evidence) {}
