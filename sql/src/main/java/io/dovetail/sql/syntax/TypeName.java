package io.dovetail.sql.syntax;

import io.dovetail.core.data.Type;
import java.util.List;

/**
 * A type as it is written.
 *
 * @param sizes the numbers in parentheses after it
 * @param array whether {@code []} follows
 */
public record TypeName(Type type, List<Integer> sizes, boolean array) {}
