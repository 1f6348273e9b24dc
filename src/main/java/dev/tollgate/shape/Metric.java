package dev.tollgate.shape;

import java.util.Locale;

/** The values of {@code metric}; docs/json.md defines each. */
public enum Metric {
  IS_JSON,
  CONTAINS_JSON,
  JSON_SYNTAX,
  JSON_VALIDATION,
  JSON_SCHEMA,
  SCHEMA_COMPLIANCE,
  TYPE_COMPLIANCE,
  FIELD_COMPLETENESS,
  REQUIRED_FIELDS,
  FIELD_COVERAGE,
  HIERARCHY_SCORE,
  TREE_EDIT_DISTANCE,
  STRUCTURED_OUTPUT_SCORE,
  QUICK_STRUCTURED_CHECK;

  /** Whether it scores against an example, as opposed to passing or failing. */
  public boolean needsExample() {
    return compareTo(JSON_SCHEMA) > 0;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
