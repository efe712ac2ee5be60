package io.dovetail.relational.window;

import java.io.Serializable;

/** The rows of each partition whose ROW_NUMBER, RANK or DENSE_RANK is at most {@code count}. */
public record Top(WindowFunction ranking, long count) implements Serializable {}
