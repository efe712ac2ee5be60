package io.dovetail.interval;

/**
 * A row's two values in an interval condition, as longs in the same order. Either may be greater.
 */
public record Ends(long first, long second) {}
