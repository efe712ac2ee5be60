package io.dovetail.sql.syntax;

import io.dovetail.core.data.Type;
import java.util.List;

/**
 * A type as it is written.
 *
 * @param sizes the numbers in parentheses after it
 * @param zoned whether it is a TIMESTAMP WITH TIME ZONE
 * @param array whether {@code []} follows
 */
public record TypeName(Type type, List<Integer> sizes, boolean zoned, boolean array) {}
