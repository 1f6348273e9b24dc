package dev.tollgate.policy;

/** What a control runs. One instance serves every event, on any thread. */
public sealed interface Check permits ContentCheck, CounterCheck, BreakerCheck, SequenceCheck {}
