package dev.tollgate.event;

/** The keys that an event may have. */
enum EventKey {
  TYPE,
  CONTENT,
  INPUT,
  OUTPUT,
  TEXT,
  MESSAGE,
  TOOL_NAME,
  TOOL_ARGS,
  FIELDS,
  PAYLOAD,
  SCOPE,
  POLICY,
  ID,
  MODEL,
  ESTIMATE,
  USAGE,
  RESERVATION,
  TIMESTAMP,
  METADATA,
  TRACE
}
