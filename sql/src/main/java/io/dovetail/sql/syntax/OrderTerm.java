package io.dovetail.sql.syntax;

/** One term of an ORDER BY. */
public record OrderTerm(Expression value, boolean descending, boolean nullsFirst) {}
